package dev.weft.internal.code;

import java.util.List;

/** The further hooks that some methods need or can spare, once {@link JdkMethods} has let a speculative event call them. */
final class JdkTables {
    /** Methods that keep no array that they are given. */
    static final CallTable BORROWS = new CallTable("""
            java/util/Arrays toString equals hashCode deep
            java/util/Objects requireNonNull( isNull nonNull equals deepEquals
            java/lang/reflect/Array getLength
            dev/weft/hooks/ *""");

    /** Methods that keep or return their arguments without looking inside. */
    static final CallTable BLIND = new CallTable("""
            java/util/Objects requireNonNull isNull nonNull
            java/util/List of(Ljava
            java/util/Map entry
            java/util/Optional of orElse(
            java/util/Collections singleton nCopies
            java/util/AbstractMap$SimpleImmutableEntry,EventObject <init>
            java/util/stream/Stream of(Ljava ofNullable
            java/util/concurrent/atomic/AtomicReference <init> set getAndSet compareAndSet lazySet
            java/lang/Class isInstance cast
            java/lang/reflect/Array getLength""");

    /** Methods that copy a collection's elements without looking inside them. */
    static final CallTable COPIES = new CallTable("""
            java/util/List addAll copyOf
            java/util/ArrayList,LinkedList,Deque,ArrayDeque addAll""");

    /** Methods whose result, if it is an array, is new. */
    static final CallTable NEW_ARRAYS = new CallTable("""
            java/lang/String,Character *
            java/math/,java/util/regex/ *
            java/util/stream/ toArray()""");

    /** Methods whose result goes on using their argument. */
    static final CallTable WRAPS = new CallTable("""
            java/util/Collections unmodifiable synchronized checked newSetFromMap newSequencedSetFromMap asLifoQueue""");

    /** Static methods that print or compare the elements of a collection. */
    static final CallTable COMPARES = new CallTable("""
            java/lang/String join
            java/util/Set copyOf
            java/util/Collections max min frequency""");

    /** The same for two collections, whose classes decide how. */
    static final CallTable COMPARES_TWO =
            new CallTable("java/util/Collections disjoint indexOfSubList lastIndexOfSubList");

    /** Methods that compare their one argument with their receiver's elements. */
    static final CallTable SEARCHES = new CallTable("""
            java/util/ contains(Ljava containsKey( containsValue( indexOf(Ljava/lang/Object;) lastIndexOf(Ljava/lang/Object;)""");

    /** Methods that hand a set's elements to woven code. */
    static final CallTable TRAVERSES = new CallTable("java/util/Set stream( forEach( removeIf(");

    /** Methods that return a new object which is not immutable. */
    static final CallTable MAKES = new CallTable("""
            java/util/EnumSet noneOf allOf of( range copyOf complementOf clone
            java/util/EnumMap clone
            java/util/BitSet valueOf clone get(II)
            java/util/Spliterators *
            java/util/stream/Gatherer,Gatherers of fold scan window andThen
            java/util/Arrays spliterator
            java/util/Collections enumeration list(
            java/util/regex/Pattern matcher
            java/util/Calendar,GregorianCalendar getInstance getTime( clone
            java/nio/ByteBuffer allocate( wrap(
            java/util/concurrent/ConcurrentHashMap newKeySet
            java/text/NumberFormat,DecimalFormat,DecimalFormatSymbols getInstance getNumberInstance getIntegerInstance
            java/text/NumberFormat,DecimalFormat getPercentInstance getCurrencyInstance""");

    /** The static methods and constructors of classes that {@link JdkMethods} does not list, which only make an object. */
    static final CallTable PURE = new CallTable("""
            java/util/concurrent/ConcurrentSkipListMap,ConcurrentSkipListSet,ConcurrentLinkedQueue,ConcurrentLinkedDeque <init>
            java/util/concurrent/LinkedBlockingQueue,LinkedBlockingDeque,ArrayBlockingQueue,PriorityBlockingQueue <init>
            java/util/concurrent/atomic/LongAccumulator,DoubleAccumulator <init>
            java/util/WeakHashMap,GregorianCalendar <init>
            java/util/Calendar getInstance
            java/awt/Point,Dimension,Rectangle <init>
            java/awt/geom/Point2D,Point2D$Double,Point2D$Float,Rectangle2D$Double,Line2D$Double <init> distance
            java/lang/invoke/VarHandle releaseFence acquireFence fullFence loadLoadFence storeStoreFence""");

    /** Their instance methods that change nothing. */
    static final CallTable READS = new CallTable("""
            java/util/concurrent/ size( isEmpty( peek contains get( getOrDefault( getFirst( getLast( first( last( firstKey lastKey firstEntry
            java/util/concurrent/ lastEntry floor ceiling lower higher remainingCapacity iterator( toArray( forEach( keySet( values( entrySet(
            java/util/WeakHashMap size( isEmpty( contains get( forEach( keySet( values( entrySet(
            java/awt/,java/awt/geom/ getX( getY( getWidth( getHeight( distance contains( intersects(""");

    /** Methods that add or remove one element at an end of a queue. */
    static final CallTable AT_ENDS = new CallTable("""
            java/util/Collection add(
            java/util/Queue,Deque add( addFirst( addLast( offer poll push( pop( remove() removeFirst( removeLast(
            java/util/concurrent/ -add(I -put(Ljava/lang/Object;Ljava/lang/Object; add( addFirst( addLast( offer poll push( pop( remove()
            java/util/concurrent/ removeFirst( removeLast( put( putFirst( putLast( take""");

    /** Methods that change a map or a set at the key that they are given first. */
    static final CallTable AT_KEY = new CallTable("""
            java/util/Set,java/util/concurrent/ConcurrentHashMap$KeySetView add( remove(
            java/util/Map,java/util/concurrent/ConcurrentMap,java/util/concurrent/ConcurrentHashMap put( putIfAbsent( remove( replace( merge( compute""");

    /** Methods that wait for room in a queue, and those that wait for an element. */
    static final CallTable WAITS_TO_ADD = new CallTable("""
            java/util/concurrent/ put(Ljava/lang/Object;) putFirst( putLast( offer(Ljava/lang/Object;J offerFirst(Ljava/lang/Object;J
            java/util/concurrent/ offerLast(Ljava/lang/Object;J""");

    static final CallTable WAITS_TO_REMOVE = new CallTable("java/util/concurrent/ take poll(J pollFirst(J pollLast(J");

    /** Methods that give out, or take in, a part that their receiver goes on changing. */
    static final CallTable SHARES_PART = new CallTable("""
            java/text/DateFormat,SimpleDateFormat getCalendar getNumberFormat setCalendar setNumberFormat""");

    /** Methods whose receiver is most often a twin. */
    static final CallTable MOSTLY_TWINS = new CallTable("""
            java/lang/Iterable *
            java/util/Iterator,ListIterator,Collection,List,Set,SortedSet,NavigableSet,Queue,Deque,Random *
            java/util/Map,Map$Entry,SortedMap,NavigableMap,ArrayList,LinkedList,ArrayDeque,PriorityQueue *
            java/util/HashMap,LinkedHashMap,TreeMap,HashSet,LinkedHashSet,TreeSet,IdentityHashMap *""");

    /** Methods whose answer differs between the hosts of a cluster. */
    static final CallTable READS_ENVIRONMENT = new CallTable("java/lang/System getenv");

    static final CallTable READS_CLOCK = new CallTable("""
            java/lang/System nanoTime currentTimeMillis
            java/time/,java/time/chrono/ now() now(Ljava/time/ZoneId; dateNow()
            java/time/Clock system tick
            java/time/InstantSource system
            java/util/Date,GregorianCalendar <init>()
            java/util/Calendar getInstance""");

    /** Methods that hand work to threads which may outlive the event. */
    static final CallTable STARTS_THREADS = new CallTable("""
            java/lang/Thread,Thread$Builder,Thread$Builder$OfVirtual,Thread$Builder$OfPlatform start
            java/util/Timer schedule
            java/util/concurrent/ execute( submit( schedule fork( runAsync supplyAsync completeAsync thenApplyAsync
            java/util/concurrent/ thenAcceptAsync thenRunAsync thenComposeAsync thenCombineAsync whenCompleteAsync
            java/util/concurrent/ handleAsync invokeAny""");

    /** Methods that define code which no agent is shown. */
    static final CallTable MAKES_CODE = new CallTable("""
            java/lang/invoke/MethodHandles$Lookup defineHiddenClass
            java/lang/invoke/LambdaMetafactory *""");

    /** Instance methods that depend on the running thread or start others, also where the class that declares them is not known. */
    static final List<String> ALONE = words("""
            wait( notify( notifyAll( parallel( parallelStream( printStackTrace getStackTrace( newInstance( timedWait timedJoin
            getResource getEnumConstants""");

    /** Methods of a stream in which JDK code may hash or compare its elements. */
    static final List<String> COMPARES_ELEMENTS =
            words("distinct( sorted( max( min( collect(Ljava/util/stream/Collector;");

    /** Instance methods that also read the elements of their receiver. */
    static final List<String> RENDERING = words("toString( hashCode( compareTo(");

    /** Instance methods whose result is a view of the receiver, or an element that it made. */
    static final List<String> DERIVING = words("""
            iterator( listIterator( spliterator( descendingIterator( trySplit( keySet( values( entrySet( keys( elements( next(""");

    /** Instance methods that do not write into an array that they are given. */
    static final List<String> READS_ARRAYS = words("write( update( append( insert( print format log");

    private JdkTables() {}

    private static List<String> words(String text) {
        return List.of(text.replace('\n', ' ').split(" ", -1));
    }
}
