package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.samples.segregation.Segregation;
import dev.weft.samples.stupidmodel.StupidModel;
import dev.weft.samples.sugarscape.Sugarscape;
import dev.weft.samples.tcar.Tcar;
import dev.weft.samples.tuberculosis.Tuberculosis;
import models.Couriers;
import org.junit.jupiter.api.Test;

/** The agents toolkit, through the samples that use it. */
class AgentSamplesIT {
    /** Every review reads eight summaries, and the households are records. */
    @Test
    void segregationNeedsNoRendezvous() {
        Stats stats = stressed(Fork.of(Segregation.class, "side=12", "homes=4", "years=20"));

        assertThat(stats.count("rendezvous")).isZero();
        assertThat(stats.count("handOvers")).isZero();
        assertThat(stats.count("exclusiveEvents")).isZero();
    }

    @Test
    void tuberculosisNeedsNoRendezvous() {
        Stats stats = stressed(Fork.of(Tuberculosis.class, "side=6", "people=7200", "days=4", "sickening=0.02"));

        assertThat(stats.count("rendezvous")).isZero();
        assertThat(stats.count("handOvers")).isZero();
    }

    @Test
    void stupidModel() {
        assertHandedOver(stressed(Fork.of(StupidModel.class, "side=12", "bugs=60", "size=20")));
    }

    @Test
    void sugarscape() {
        assertHandedOver(stressed(Fork.of(Sugarscape.class, "side=20", "days=150")));
    }

    @Test
    void tcar() {
        assertHandedOver(stressed(Fork.of(Tcar.class, "side=12", "robots=8", "hours=4")));
    }

    @Test
    void crowdsOfMutableAgentsWithVisitListsAndChangingPlans() {
        assertHandedOver(stressed(Fork.of(Couriers.class, "200")));
    }

    @Test
    void crowdsThatSetOutBeforeWeftKnowsHowTheyTravel() {
        assertHandedOver(stressed(Fork.of(Couriers.class, "0.1")));
    }

    /** An agent that can change is met by rendezvous only until Weft has learnt how it travels. */
    private static void assertHandedOver(Stats stats) {
        assertThat(stats.count("rendezvous")).isLessThan(stats.count("handOvers") / 5);
    }

    private static Stats stressed(Fork model) {
        Oracle oracle = Oracle.of(model);
        oracle.assertSameOn(4);
        Stats stats = oracle.assertSameUnderStress(2, 1).stats();
        assertThat(stats.slowPaths()).isEmpty();
        assertThat(stats.notes()).isEmpty();
        return stats;
    }
}
