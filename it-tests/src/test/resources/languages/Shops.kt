import dev.weft.*
import kotlin.coroutines.*

data class Order(val shop: Int, val items: List<Int>) {
    val price: Int by lazy { items.sumOf { it * 3 } }
}

var sold = 0L

class Till {
    var opened = 0

    companion object {
        var rung = 0
    }
}

val till = Till()

object Takings {
    var total = 0.0
    var most = 0

    fun add(price: Double) {
        total += price
    }
}

class Shop(private val all: List<Shop>) : LogicalProcess() {
    private val orders = ArrayDeque<Order>()
    private val stock = mutableMapOf<Int, Int>()
    private val tickets = generateSequence(1) { it * 5 % 101 }.iterator()
    private val shelves = iterator { while (true) for (shelf in 0..6) yield(shelf) }
    var digest = 0L

    private suspend fun hold(delay: Double): Unit = suspendCoroutine { rest -> schedule(delay) { rest.resume(Unit) } }

    override fun start() = suspend { trade() }.startCoroutine(Continuation(EmptyCoroutineContext) { it.getOrThrow() })

    private suspend fun trade() {
        while (true) {
            hold(Sim.random().nextExponential())
            val other = all[Sim.random().nextInt(all.size)]
            val order = Order(id(), List(3) { shelves.next() + tickets.next() })
            other.schedule(0.1) { other.orders.addLast(order) }
            while (orders.isNotEmpty()) {
                val next = orders.removeFirst()
                next.items.groupBy { it % 5 }.forEach { (kind, items) -> stock[kind] = (stock[kind] ?: 0) + items.size }
                synchronized(stock) { digest = digest * 31 + next.price + stock.values.max() + "${next.copy(shop = 0)}".length }
                sold++
                till.opened++
                Till.rung--
                Takings.total += 0.5
                val price = next.price
                if (price > Takings.most) Takings.most = price
                Takings.add(next.price * 0.1)
                hold(0.05)
            }
        }
    }
}

fun main() {
    val simulation = Simulation()
    val all = mutableListOf<Shop>()
    repeat(16) { all += simulation.add(Shop(all)) }
    simulation.runUntil(1000.0)
    println("${all.map { it.digest }} $sold ${Takings.total} ${Takings.most} ${till.opened} ${Till.rung}")
}
