// Passes the operands of a method's comparisons to haycheck.Comparisons.
package haycheck.rewriting;

import haycheck.Comparisons;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

final class Operands implements Opcodes {
  private static final Set<String> COMPARING = Set.of("equals", "equalsIgnoreCase", "contentEquals",
      "compare", "compareTo", "mismatch", "regionMatches", "startsWith", "endsWith", "contains",
      "indexOf", "lastIndexOf", "containsKey", "get", "getOrDefault");
  private static final String OBJECTS = "(Ljava/lang/Object;Ljava/lang/Object;II)V";
  private static final int MOST_CASES = 64;

  private int sites;
  private MethodNode method;
  /** What goes before the instruction at hand, and where the values on its stack came from. */
  private InsnList code;
  private Frame<SourceValue> frame;

  void show(String owner, MethodNode method) {
    this.method = method;
    Frame<SourceValue>[] frames;
    try {
      frames = new Analyzer<>(new SourceInterpreter()).analyze(owner, method);
    } catch (AnalyzerException unverifiable) {
      return; // Java will not run it either.
    }
    AbstractInsnNode[] nodes = method.instructions.toArray();
    for (int index = 0; index < nodes.length; index++) {
      frame = frames[index];
      code = new InsnList();
      if (frame != null) show(nodes[index]);
      method.instructions.insertBefore(nodes[index], code);
      if (frame != null && nodes[index].getOpcode() == LCMP && isShown(nodes[index].getNext())) {
        hook("longs", "(JJII)I", fixed(1, 0));
        method.instructions.insertBefore(nodes[index], code);
        method.instructions.remove(nodes[index]);
      }
    }
  }

  private void show(AbstractInsnNode node) {
    if (node.getOpcode() >= IF_ICMPEQ && node.getOpcode() <= IF_ICMPLE && isShown(node)) {
      code.add(new InsnNode(DUP2));
      hook("integers", "(IIII)V", fixed(1, 0));
    } else if (node instanceof TableSwitchInsnNode table) {
      List<Integer> keys = new ArrayList<>();
      for (int place = 0; place < table.labels.size(); place++) {
        if (table.labels.get(place) != table.dflt) keys.add(table.min + place);
      }
      showCases(keys, table.labels);
    } else if (node instanceof LookupSwitchInsnNode lookup) {
      showCases(lookup.keys, lookup.labels);
    } else if (node instanceof MethodInsnNode call && call.owner.startsWith("java/")
        && COMPARING.contains(call.name)) {
      showCall(call);
    }
  }

  /** An ordering of two variables is nearly always a loop's bound. */
  private boolean isShown(AbstractInsnNode jump) {
    return List.of(IF_ICMPEQ, IF_ICMPNE, IFEQ, IFNE).contains(jump.getOpcode())
        || fixed(1, 0) != Comparisons.NEITHER;
  }

  /** The instruction that made the value so far below the top of the stack, if only one can. */
  private AbstractInsnNode source(int depth) {
    Set<AbstractInsnNode> sources = frame.getStack(frame.getStackSize() - 1 - depth).insns;
    return sources.size() == 1 ? sources.iterator().next() : new InsnNode(NOP);
  }

  private boolean isConstant(int depth) {
    int opcode = source(depth).getOpcode();
    return opcode >= ICONST_M1 && opcode <= LDC || opcode == GETSTATIC;
  }

  private int fixed(int leftDepth, int rightDepth) {
    if (isConstant(rightDepth)) return Comparisons.RIGHT;
    return isConstant(leftDepth) ? Comparisons.LEFT : Comparisons.NEITHER;
  }

  private void hook(String name, String descriptor, int fixed) {
    code.add(Rewriter.number(sites++));
    code.add(Rewriter.number(fixed));
    code.add(new MethodInsnNode(INVOKESTATIC, "haycheck/Comparisons", name, descriptor));
  }

  /** A switch on a string goes by its hash, and each case then loads it and tests a constant. */
  private void showCases(List<Integer> keys, List<LabelNode> labels) {
    if (keys.size() > MOST_CASES) return;
    if (source(0) instanceof MethodInsnNode call && call.name.equals("hashCode")) {
      for (LabelNode label : labels) {
        if (Rewriter.instructionAfter(label) instanceof VarInsnNode load
            && load.getOpcode() == ALOAD && load.getNext() instanceof LdcInsnNode constant
            && constant.cst instanceof String && call.getPrevious() instanceof VarInsnNode hashed
            && hashed.var == load.var) {
          code.add(new VarInsnNode(ALOAD, load.var));
          code.add(new LdcInsnNode(constant.cst));
          hook("objects", OBJECTS, Comparisons.RIGHT);
        }
      }
      return;
    }
    for (int key : keys) {
      code.add(new InsnNode(DUP));
      code.add(Rewriter.number(key));
      hook("integers", "(IIII)V", Comparisons.RIGHT);
    }
  }

  /** Shows its first two objects, or a string and the character that is sought in it. */
  private void showCall(MethodInsnNode call) {
    Type[] types = Type.getArgumentTypes(call.desc);
    boolean seeksUnit = call.name.endsWith("ndexOf") && call.desc.startsWith("(I");
    // The receiver is at -1. It stays on the stack, so that the message about a null one is kept.
    List<Integer> shown =
        new ArrayList<>(call.getOpcode() == INVOKESTATIC ? List.of() : List.of(-1));
    for (int place = 0; place < types.length && shown.size() < 2; place++) {
      if (seeksUnit || types[place].getSort() >= Type.ARRAY) shown.add(place);
    }
    if (shown.size() < 2) return;
    for (int place = types.length - 1; place >= 0; place--) code.add(spare(types, place, ISTORE));
    for (int place : shown) code.add(place < 0 ? new InsnNode(DUP) : spare(types, place, ILOAD));
    if (seeksUnit) {
      code.add(new MethodInsnNode(
          INVOKESTATIC, "java/lang/Integer", "valueOf", "(I)Ljava/lang/Integer;"));
    }
    int last = types.length - 1;
    hook("objects", OBJECTS, fixed(last - shown.get(0), last - shown.get(1)));
    for (int place = 0; place < types.length; place++) code.add(spare(types, place, ILOAD));
  }

  /** Stores or loads an argument in a variable beyond the method's own. */
  private VarInsnNode spare(Type[] types, int place, int opcode) {
    return new VarInsnNode(types[place].getOpcode(opcode), method.maxLocals + 2 * place);
  }
}
