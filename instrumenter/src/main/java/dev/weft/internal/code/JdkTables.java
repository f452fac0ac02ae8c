package dev.weft.internal.code;

import java.util.List;

/** What is known about the JDK's methods. Whatever is not listed gets the treatment that is slow and right. */
final class JdkTables {
    /** Static methods and constructors that touch nothing but their arguments and their result. */
    static final CallTable PURE = new CallTable("""
            java/lang/Object,Math,StrictMath,String,StringBuilder,StringBuffer,CharSequence,Enum,Record *
            java/lang/Number,Boolean,Character,Byte,Short,Integer,Long,Float,Double,StackTraceElement *
            java/lang/System arraycopy lineSeparator nanoTime currentTimeMillis getProperty( getenv(Ljava
            java/lang/reflect/Array newInstance getLength
            java/math/,java/time/,java/time/format/,java/time/temporal/,java/time/chrono/ *
            java/util/function/,java/util/stream/,java/util/regex/,java/util/concurrent/atomic/ *
            java/util/Arrays -parallel *
            java/util/Locale -setDefault *
            java/util/Objects,Collections,List,Set,Map,Map$Entry,Comparator,Spliterators,EnumSet,EnumMap,BitSet *
            java/util/Optional,OptionalInt,OptionalLong,OptionalDouble,StringJoiner,StringTokenizer,UUID,Date *
            java/util/Currency,HexFormat,Base64,SplittableRandom,EventObject,AbstractMap$SimpleImmutableEntry *
            java/util/AbstractCollection,AbstractSet,AbstractQueue,AbstractMap <init>
            java/util/Formatter <init>()V <init>(Ljava/util/Locale; <init>(Ljava/lang/Appendable;
            java/util/concurrent/ConcurrentHashMap,CopyOnWriteArrayList,CopyOnWriteArraySet *
            java/util/concurrent/ThreadLocalRandom current
            java/util/zip/CRC32,CRC32C,Adler32 <init>
            java/text/DecimalFormat,DecimalFormatSymbols,NumberFormat,SimpleDateFormat,MessageFormat *
            java/io/StringWriter <init>
            java/net/URI *
            java/nio/charset/Charset forName defaultCharset""");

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

    /** Static methods that change their first argument. */
    static final CallTable CHANGES_FIRST = new CallTable("""
            java/util/Arrays fill sort setAll
            java/util/Collections sort shuffle reverse( swap fill copy rotate replaceAll addAll""");

    /** Static methods that write into an array other than their first argument. */
    static final CallTable FILLS = new CallTable("java/lang/Character toChars");

    /** Methods whose result goes on using their argument. */
    static final CallTable WRAPS = new CallTable("""
            java/util/Collections unmodifiable synchronized checked newSetFromMap newSequencedSetFromMap asLifoQueue""");

    /** Static methods that print or compare the elements of a collection. */
    static final CallTable COMPARES = new CallTable("""
            java/lang/String join
            java/util/Set copyOf
            java/util/Collections max min frequency disjoint indexOfSubList lastIndexOfSubList""");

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
            java/util/Arrays spliterator
            java/util/Collections enumeration list(
            java/util/regex/Pattern matcher
            java/util/concurrent/ConcurrentHashMap newKeySet
            java/text/NumberFormat,DecimalFormat,DecimalFormatSymbols getInstance getNumberInstance getIntegerInstance
            java/text/NumberFormat,DecimalFormat getPercentInstance getCurrencyInstance""");

    /** Methods whose receiver is most often a twin. */
    static final CallTable MOSTLY_TWINS = new CallTable("""
            java/lang/Iterable *
            java/util/Iterator,ListIterator,Collection,List,Set,SortedSet,NavigableSet,Queue,Deque,Random *
            java/util/Map,Map$Entry,SortedMap,NavigableMap,ArrayList,LinkedList,ArrayDeque,PriorityQueue *
            java/util/HashMap,LinkedHashMap,TreeMap,HashSet,LinkedHashSet,TreeSet,IdentityHashMap *""");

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

    /** Instance methods that depend on the running thread or start others, whatever their receiver. */
    static final List<String> ALONE = words("""
            wait( notify( notifyAll( parallel( parallelStream( printStackTrace getStackTrace( newInstance( timedWait timedJoin
            getResource getEnumConstants""");

    /** Instance methods that change no JDK object which Weft tracks or reads freely, nor more than a cursor's place. */
    static final List<String> READ_ONLY = words("""
            -getAnd -sumThenReset get is has next previous contains size( length( peek element( first last floor ceiling higher
            lower head tail sub descending navigableKeySet( reversed( keySet( values( entrySet( keys( elements( comparator(
            iterator( listIterator( spliterator( stream( forEach tryAdvance( trySplit( estimateSize( characteristics( toArray(
            indexOf( clone( charAt( chars( codePoint cardinality( intersects( toLongArray( toByteArray( intValue( longValue(
            doubleValue( floatValue( sum( mappingCount( cast( asSubclass( componentType( desiredAssertionStatus(""");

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
