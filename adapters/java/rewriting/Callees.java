// Finds the methods that each method surely names, itself or through a table of functions.
package haycheck.rewriting;

import haycheck.Copy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

final class Callees {
  /** These only store the functions that they are given. Any other method may use them up. */
  private static final Set<String> TABLE_MAKERS =
      Set.of("of", "entry", "ofEntries", "asList", "valueOf", "<init>");

  private final Map<String, ClassNode> classes;
  private final Copy copy;
  private final Set<String> declared = new HashSet<>();
  /** The keys of methods as they are named through a supertype of a class that declares them. */
  private final Set<String> overridden = new HashSet<>();
  private final Map<String, Set<String>> ancestries = new HashMap<>();

  Callees(Map<String, ClassNode> classes, Copy copy) {
    this.classes = classes;
    this.copy = copy;
    for (ClassNode type : classes.values()) {
      type.fields.forEach(field -> declared.add(key(type.name, field.name)));
      for (MethodNode method : type.methods) {
        declared.add(key(type, method));
        for (String above : ancestry(type.name)) {
          if (!above.equals(type.name)) overridden.add(key(above, method.name + method.desc));
        }
      }
    }
  }

  static String key(ClassNode type, MethodNode method) {
    return key(type.name, method.name + method.desc);
  }

  private static String key(String owner, String member) {
    return owner + "." + member;
  }

  /** The class, its superclasses, and then their interfaces. */
  private Set<String> ancestry(String name) {
    if (ancestries.containsKey(name)) return ancestries.get(name);
    Set<String> names = new LinkedHashSet<>(List.of(name));
    ClassNode type = classes.get(name);
    if (type != null && type.superName != null) {
      names.addAll(ancestry(type.superName));
      type.interfaces.forEach(each -> names.addAll(ancestry(each)));
    }
    ancestries.put(name, names);
    return names;
  }

  /** Its key, or none if it is not the user's or another may run in its place. */
  private List<String> resolved(String owner, String member, boolean isVirtual) {
    if (isVirtual && overridden.contains(key(owner, member))) return List.of();
    for (String above : ancestry(owner)) {
      if (declared.contains(key(above, member))) return List.of(key(above, member));
    }
    Path binary = classes.containsKey(owner) ? null : copy.binaryOf(owner);
    if (binary == null) return List.of();
    copy.records.add(List.of("unseen", owner, binary.toString()));
    return List.of(owner);
  }

  private List<String> named(AbstractInsnNode node) {
    List<String> keys = new ArrayList<>();
    int opcode = node.getOpcode();
    if (node instanceof MethodInsnNode call) {
      boolean isVirtual = opcode == Opcodes.INVOKEVIRTUAL || opcode == Opcodes.INVOKEINTERFACE;
      keys.addAll(resolved(call.owner, call.name + call.desc, isVirtual));
    } else if (node instanceof FieldInsnNode field && opcode == Opcodes.GETSTATIC) {
      keys.addAll(resolved(field.owner, field.name, false));
    } else if (node instanceof InvokeDynamicInsnNode closure) {
      for (Object argument : closure.bsmArgs) {
        if (!(argument instanceof Handle method)) continue;
        boolean isVirtual = !method.getName().startsWith("lambda$")
            && List.of(Opcodes.H_INVOKEVIRTUAL, Opcodes.H_INVOKEINTERFACE)
                   .contains(method.getTag());
        keys.addAll(resolved(method.getOwner(), method.getName() + method.getDesc(), isVirtual));
      }
    }
    return keys;
  }

  private void addCalls(String caller, Set<String> callees) {
    List<String> fields = new ArrayList<>(List.of("calls", caller));
    if (fields.addAll(callees)) copy.records.add(fields);
  }

  /** A static field passes on the lambdas and method references that are put into it. */
  private void addTables(MethodNode initialiser) {
    Set<String> functions = new LinkedHashSet<>();
    for (AbstractInsnNode node : initialiser.instructions) {
      if (node instanceof InvokeDynamicInsnNode) {
        functions.addAll(named(node));
      } else if (node instanceof FieldInsnNode field && node.getOpcode() == Opcodes.PUTSTATIC) {
        addCalls(key(field.owner, field.name), functions);
        functions.clear();
      } else if (node instanceof MethodInsnNode call && !TABLE_MAKERS.contains(call.name)) {
        functions.clear();
      }
    }
  }

  void addRecords() {
    for (ClassNode type : classes.values()) {
      for (MethodNode method : type.methods) {
        if (method.name.equals("<clinit>")) {
          addTables(method);
          continue;
        }
        Set<String> callees = new LinkedHashSet<>();
        method.instructions.forEach(node -> callees.addAll(named(node)));
        addCalls(key(type, method), callees);
      }
    }
  }
}
