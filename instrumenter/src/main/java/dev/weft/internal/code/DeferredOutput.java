package dev.weft.internal.code;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Defers a write to a stream, and a log line whose level is enabled. Text is rendered at once.
 *
 * <pre>if (context == null || !weft$defer(receiver, arguments)) CALL;</pre>
 */
final class DeferredOutput implements Opcodes {
    private static final Type STRING = Type.getObjectType("java/lang/String");
    private static final String JDK_LEVEL = "java/util/logging/Level";

    private static final CallTable WRITES = new CallTable("""
            java/io/ print( println( printf( format( write( append( newLine( flush( writeB writeC writeD writeF writeI writeL writeS writeUTF(
            java/lang/Appendable,StringBuffer append(""");

    /** The lines of each kind of logger. */
    private static final CallTable LINES = new CallTable("""
            java/util/logging/Logger severe( warning( info( config( fine( finer( finest( log(Ljava/util/logging/Level; logp( entering( exiting(
            java/lang/System$Logger -log(Ljava/lang/System$Logger$Level;Ljava/util/ResourceBundle; log(
            org/slf4j/Logger,ch/qos/logback/classic/Logger trace( debug( info( warn( error(
            org/apache/logging/log4j/Logger,org/apache/logging/log4j/core/Logger trace( debug( info( warn( error( fatal( log(""");

    private static final CallTable QUESTIONS = new CallTable("""
            java/lang/System$Logger isLoggable( getName(
            org/slf4j/Logger,ch/qos/logback/classic/Logger is getName(
            org/apache/logging/log4j/Logger,org/apache/logging/log4j/core/Logger is getName(""");

    private DeferredOutput() {}

    /** Whether a call only asks a logger something. */
    static boolean asksLogger(MethodInsnNode call) {
        return QUESTIONS.contains(call);
    }

    static void apply(InstructionSite site, MethodInsnNode call) {
        if (LINES.contains(call) && call.desc.endsWith(")V")) {
            site.divert(Hook.HAS_CONTEXT, recordLine(site, call));
        } else if (WRITES.contains(call) && isPlainWrite(site, call)) {
            site.divert(Hook.HAS_CONTEXT, recordWrite(site, call));
        }
    }

    /** A result is the receiver. Printing on the console as the JDK names it needs no second way. */
    private static boolean isPlainWrite(InstructionSite site, MethodInsnNode call) {
        for (Type operand : Type.getArgumentTypes(call.desc)) {
            String type = operand.getDescriptor();
            if (type.length() > 2 && !type.matches("\\[?Ljava/(lang/(String|Object|CharSequence)|util/Locale);")) {
                return false;
            }
        }
        return (call.desc.endsWith(")V") || call.desc.endsWith(";")) && !ConsoleEscapes.printsOnConsole(site);
    }

    private static MethodNode recordWrite(InstructionSite site, MethodInsnNode call) {
        Appliers appliers = site.subject.appliers;
        List<Type> types = Arrays.asList(site.types);
        MethodNode recorder = appliers.recorder(Type.BOOLEAN_TYPE, types);
        Label refused = new Label();
        recorder.visitVarInsn(ALOAD, 0);
        recorder.instructions.add(Hook.IS_STREAM.call());
        recorder.visitJumpInsn(IFEQ, refused);
        boolean formats = call.name.equals("printf") || call.name.equals("format");
        MethodNode applying = new MethodNode();
        if (formats) {
            // Unlike print, this flushes a stream that does so by itself.
            int[] variables = Appliers.take(applying, List.of(types.get(0), STRING));
            applying.visitVarInsn(ALOAD, variables[0]);
            applying.visitLdcInsn("%s");
            applying.visitInsn(ICONST_1);
            applying.visitTypeInsn(ANEWARRAY, Appliers.OBJECT.getInternalName());
            applying.visitInsn(DUP);
            applying.visitInsn(ICONST_0);
            applying.visitVarInsn(ALOAD, variables[1]);
            applying.visitInsn(AASTORE);
            applying.visitMethodInsn(
                    call.getOpcode(), call.owner, call.name, call.desc.replace("Ljava/util/Locale;", ""), call.itf);
            applying.visitInsn(POP);
        } else {
            Appliers.apply(applying, types, call);
        }
        int journal = begin(site, recorder, applying, refused);
        if (formats) {
            recorder.visitVarInsn(ALOAD, journal);
            for (int i = 0; i < types.size(); i++) {
                recorder.visitVarInsn(ALOAD, i);
                recorder.visitTypeInsn(CHECKCAST, types.get(i).getInternalName());
            }
            recorder.instructions.add((types.size() == 3 ? Hook.FORMATTED : Hook.FORMATTED_IN).call());
            Appliers.put(recorder, STRING);
        } else {
            putArguments(recorder, types, journal, false);
        }
        appliers.end(recorder, journal, Hook.DEFER_OUTPUT, refused);
        return recorder;
    }

    /** Returns the variable of the journal, which has the receiver in it. */
    private static int begin(InstructionSite site, MethodNode recorder, MethodNode applying, Label refused) {
        Appliers appliers = site.subject.appliers;
        int journal = Appliers.variablesOf(recorder)[site.types.length];
        appliers.begin(
                recorder, appliers.ofOutput(site.body.method.name, site.line(), applying.instructions), Hook.OUTPUT);
        Appliers.keep(recorder, journal, refused);
        recorder.visitVarInsn(ALOAD, journal);
        recorder.visitVarInsn(ALOAD, 0);
        Appliers.put(recorder, Appliers.OBJECT);
        return journal;
    }

    private static void putArguments(MethodNode recorder, List<Type> types, int journal, boolean logs) {
        int[] variables = Appliers.variablesOf(recorder);
        for (int i = 1; i < types.size(); i++) {
            Type type = types.get(i);
            recorder.visitVarInsn(ALOAD, journal);
            recorder.visitVarInsn(type.getOpcode(ILOAD), variables[i]);
            if (type.getSort() == Type.ARRAY) {
                recorder.instructions.add((logs ? Hook.ALL_LOGGED : Hook.COPIED_OPERAND).call());
            } else if (type.getSort() == Type.OBJECT) {
                boolean supplies = type.getInternalName().equals("java/util/function/Supplier");
                recorder.instructions.add((!logs ? Hook.WRITTEN : supplies ? Hook.SUPPLIED : Hook.LOGGED).call());
            }
            Appliers.put(recorder, type);
        }
    }

    private static MethodNode recordLine(InstructionSite site, MethodInsnNode call) {
        Appliers appliers = site.subject.appliers;
        List<Type> types = Arrays.asList(site.types);
        MethodNode recorder = appliers.recorder(Type.BOOLEAN_TYPE, types);
        Label refused = new Label();
        Label disabled = new Label();
        recorder.visitVarInsn(ALOAD, 0);
        recorder.instructions.add(Hook.IS_LOGGER.call());
        recorder.visitJumpInsn(IFEQ, refused);
        askIfEnabled(recorder, call, refused);
        recorder.visitJumpInsn(IFEQ, disabled);
        // No applier can have a constructor's name, and the stack would name another caller.
        if (site.body.method.name.charAt(0) == '<' || !areNameable(types)) {
            appliers.target(recorder, refused);
            recorder.visitInsn(ICONST_0);
            recorder.visitInsn(IRETURN);
        } else {
            recorder.visitVarInsn(ALOAD, 0);
            recorder.instructions.add(Hook.HOLDS_LINES.call());
            recorder.visitJumpInsn(IFEQ, refused);
            MethodNode applying = new MethodNode();
            Appliers.apply(applying, types, call);
            int journal = begin(site, recorder, applying, refused);
            putArguments(recorder, types, journal, true);
            appliers.end(recorder, journal, Hook.DEFER_OUTPUT, refused);
        }
        appliers.target(recorder, disabled);
        recorder.visitInsn(ICONST_1);
        recorder.visitInsn(IRETURN);
        return recorder;
    }

    /** Whether each operand can be given back under its type once it is rendered. */
    private static boolean areNameable(List<Type> types) {
        for (Type type : types) {
            if (type.getSort() == Type.ARRAY && !type.getDescriptor().equals("[Ljava/lang/Object;")) {
                return false;
            }
        }
        return true;
    }

    /** {@code → boolean}. A null level is left for the call to report. */
    private static void askIfEnabled(MethodNode recorder, MethodInsnNode call, Label refused) {
        boolean jdk = call.owner.startsWith("java/");
        Type level = call.name.startsWith("log") ? Type.getArgumentTypes(call.desc)[0] : null;
        if (level != null) {
            recorder.visitVarInsn(ALOAD, 1);
            recorder.visitJumpInsn(IFNULL, refused);
        }
        recorder.visitVarInsn(ALOAD, 0);
        recorder.visitTypeInsn(CHECKCAST, call.owner);
        String question = jdk ? "isLoggable" : "isEnabled";
        if (level != null) {
            recorder.visitVarInsn(ALOAD, 1);
            recorder.visitTypeInsn(CHECKCAST, level.getInternalName());
        } else if (jdk) {
            level = Type.getObjectType(JDK_LEVEL);
            String name = call.name.equals("entering") || call.name.equals("exiting") ? "finer" : call.name;
            recorder.visitFieldInsn(GETSTATIC, JDK_LEVEL, name.toUpperCase(Locale.ROOT), level.getDescriptor());
        } else {
            question = "is" + Character.toUpperCase(call.name.charAt(0)) + call.name.substring(1) + "Enabled";
        }
        String descriptor = "(" + (level == null ? "" : level.getDescriptor()) + ")Z";
        recorder.visitMethodInsn(call.getOpcode(), call.owner, question, descriptor, call.itf);
    }
}
