import dev.weft._
import scala.collection.mutable

final case class Patient(home: Int, arrived: Double, history: List[Int])

final class Ward { var beds = 0 }

object Totals {
  var seen = 0L
  var stayed = 0.0
  val ward = new Ward

  def record(stay: Double): Unit = { seen += 1; stayed += stay }
}

final class Clinic(all: Array[Clinic]) extends LogicalProcess {
  private val waiting = mutable.Queue.empty[Patient]
  private val byHome = mutable.HashMap.empty[Int, Int]
  private val recent = mutable.ArrayBuffer.empty[Double]
  private var notes = Map.empty[String, Vector[Int]]
  var digest = 0L

  final class Chart(patient: Patient) { lazy val score: Int = patient.history.map(_ * 3).filter(_ % 2 == 0).sum }

  override protected def start(): Unit = arrive(Patient(id(), Sim.now(), Nil))

  def arrive(patient: Patient): Unit = {
    waiting.enqueue(patient)
    byHome(patient.home) = byHome.getOrElse(patient.home, 0) + 1
    if (waiting.size == 1) schedule(Sim.random().nextExponential(), () => finish())
  }

  def finish(): Unit = {
    val patient = waiting.dequeue()
    lazy val stay = Sim.now() - patient.arrived
    recent += stay
    if (recent.size > 8) recent.dropInPlace(4)
    val key = s"home ${patient.home % 6}"
    notes = notes.updated(key, notes.getOrElse(key, Vector.empty).takeRight(40) :+ patient.home)
    val mark = patient.history match {
      case first :: second :: _ => first * second
      case _ => Option(byHome.size).filter(_ > 2).getOrElse(1)
    }
    digest = digest * 31 + new Chart(patient).score + mark + recent.sorted.head.toLong + notes(key).sum + (for (i <- 1 to 3) yield i * mark).max
    Totals.record(stay)
    Totals.seen += 1
    Totals.stayed = math.max(Totals.stayed, stay)
    Totals.ward.beds += patient.home
    val next = all(Sim.random().nextInt(all.length))
    next.schedule(0.1, () => next.arrive(patient.copy(arrived = Sim.now(), history = id() :: patient.history.take(5))))
    if (waiting.nonEmpty) schedule(Sim.random().nextExponential(), () => finish())
  }
}

object Clinics {
  def main(arguments: Array[String]): Unit = {
    val simulation = new Simulation()
    val all = new Array[Clinic](16)
    for (i <- all.indices) all(i) = simulation.add(new Clinic(all))
    simulation.runUntil(1000)
    println(s"${all.map(_.digest).toList} ${Totals.seen} ${Totals.stayed} ${Totals.ward.beds}")
  }
}
