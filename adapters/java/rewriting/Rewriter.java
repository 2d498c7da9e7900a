// Puts counters into class files. It adds no jump, so the stack map frames stay right.
package haycheck.rewriting;

import haycheck.Copy;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;

public final class Rewriter implements Copy.Rewriting {
  private final Operands operands = new Operands();
  private int counters;

  @Override
  public int rewrite(Copy copy) throws IOException {
    Map<String, ClassNode> classes = new TreeMap<>();
    for (var each : copy.classes.entrySet()) {
      ClassNode type = new ClassNode();
      try {
        new ClassReader(Files.readAllBytes(each.getValue().file())).accept(type, 0);
        classes.put(each.getKey(), type);
      } catch (IllegalArgumentException | IndexOutOfBoundsException unreadable) {
        // A jar may hold a class that is too new, or broken, and is never loaded.
        if (each.getValue().source() != null) throw unreadable;
      }
    }
    if (!copy.guides) new Callees(classes, copy).addRecords();
    for (var each : classes.entrySet()) {
      rewrite(each.getValue(), copy.classes.get(each.getKey()), copy);
    }
    return counters;
  }

  private void rewrite(ClassNode type, Copy.OwnClass own, Copy copy) throws IOException {
    List<List<String>> records = new ArrayList<>();
    Set<String> unseen = new LinkedHashSet<>();
    for (MethodNode method : type.methods) {
      if (!isWritten(type, method)) continue;
      if (copy.guides) {
        Set<AbstractInsnNode> starts = blockStarts(method);
        operands.show(type.name, method);
        starts.forEach(start -> count(method, start));
      } else if (!countLines(method, Callees.key(type, method), own, records)) {
        unseen.add(Callees.key(type, method));
      }
    }
    try {
      ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
      type.accept(writer);
      Files.write(own.file(), writer.toByteArray());
      copy.records.addAll(records);
    } catch (MethodTooLargeException | ClassTooLargeException leftAsItWas) {
      records.forEach(counter -> unseen.add(counter.get(2)));
    }
    unseen.forEach(key -> copy.records.add(List.of("unseen", key, own.source().toString())));
  }

  /** Whether it has code that the user wrote, and that a call can run. */
  private static boolean isWritten(ClassNode type, MethodNode method) {
    boolean isMadeUp = (method.access & Opcodes.ACC_SYNTHETIC) != 0
        ? !method.name.startsWith("lambda$")
        : "java/lang/Enum".equals(type.superName) && method.name.equals("values");
    return method.instructions.size() > 0 && !isMadeUp && !method.name.equals("<clinit>");
  }

  /** False if it was compiled without its lines. */
  private boolean countLines(
      MethodNode method, String key, Copy.OwnClass own, List<List<String>> records) {
    boolean hasLines = false;
    for (AbstractInsnNode node : method.instructions.toArray()) {
      if (!(node instanceof LineNumberNode start)) continue;
      hasLines = true;
      int line = own.lines().applyAsInt(start.line);
      if (line == 0) continue;
      records.add(List.of("counter", "" + count(method, start), key, "" + own.source(), "" + line));
    }
    return hasLines;
  }

  /** The nodes after which a block begins. */
  private static Set<AbstractInsnNode> blockStarts(MethodNode method) {
    method.instructions.insert(new LabelNode());
    Set<AbstractInsnNode> starts = new LinkedHashSet<>(List.of(method.instructions.getFirst()));
    method.tryCatchBlocks.forEach(block -> starts.add(block.handler));
    for (AbstractInsnNode node : method.instructions) {
      if (node instanceof JumpInsnNode jump) {
        starts.add(jump.label);
        if (jump.getOpcode() != Opcodes.GOTO) starts.add(jump);
      } else if (node instanceof TableSwitchInsnNode table) {
        starts.addAll(table.labels);
        starts.add(table.dflt);
      } else if (node instanceof LookupSwitchInsnNode lookup) {
        starts.addAll(lookup.labels);
        starts.add(lookup.dflt);
      }
    }
    return starts;
  }

  /** Adds a counter at the first instruction after the node, and gives its number. */
  private int count(MethodNode method, AbstractInsnNode after) {
    AbstractInsnNode next = instructionAfter(after);
    InsnList probe = new InsnList();
    probe.add(number(counters));
    probe.add(new MethodInsnNode(Opcodes.INVOKESTATIC, "haycheck/Counters", "hit", "(I)V"));
    // Frames know an object that is not yet constructed by the label of its `new`.
    if (next.getOpcode() == Opcodes.NEW) {
      method.instructions.insert(next, probe);
    } else {
      method.instructions.insertBefore(next, probe);
    }
    return counters++;
  }

  /** Passes over labels, lines and frames. */
  static AbstractInsnNode instructionAfter(AbstractInsnNode node) {
    AbstractInsnNode next = node.getNext();
    while (next.getOpcode() < 0 && next.getNext() != null) next = next.getNext();
    return next;
  }

  static AbstractInsnNode number(int value) {
    return value == (short) value ? new IntInsnNode(Opcodes.SIPUSH, value) : new LdcInsnNode(value);
  }
}
