// Makes the calls of one batch.
package haycheck;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Set;

final class Batch {
  /** Stops a method that has printed, or called its callback, too often to be right. */
  static final class Enough extends Error { private static final long serialVersionUID = 1; }

  private static final class Callback implements InvocationHandler {
    private final boolean reply;

    Callback(boolean reply) {
      this.reply = reply;
    }

    @Override
    public Object invoke(Object proxy, Method method, Object[] given) throws Throwable {
      if (method.isDefault()) return InvocationHandler.invokeDefault(proxy, method, given);
      if (method.getDeclaringClass() == Object.class) return method.invoke(this, given);
      current.deliver(given.length == 1 ? given[0] : given);
      Class<?> result = method.getReturnType();
      if (result == int.class || result == Integer.class) return reply ? 1 : 0;
      if (result == long.class || result == Long.class) return reply ? 1L : 0L;
      return result == boolean.class || result.isAssignableFrom(Boolean.class) ? reply : null;
    }
  }

  /** Marks the entries of an array that the method has not filled. */
  private static final int UNFILLED = Integer.MIN_VALUE;

  /** An object keeps the callback that it was made with, which then serves later batches. */
  private static volatile Batch current;

  private final Target target;
  private final Steps objects;
  /** Null for whole calls. */
  private final byte[] steps;
  /** Null unless a column needs them. */
  private Holders holders;
  private final Errors errors;
  private final int count;
  private final long limit;
  private final boolean wantsNames;
  private final boolean prints;
  private final Columns reader;
  /** Null for an output, which is made for each call. */
  private final Object[][] columns;
  private final Tokens delivered;
  private long deliveries;

  Batch(Steps objects, Errors errors, String[] header, byte[] data) {
    this.objects = objects;
    target = objects.target;
    this.errors = errors;
    count = Integer.parseInt(header[1]);
    limit = Long.parseLong(header[2]);
    wantsNames = header[header.length - 1].equals("names");
    prints = Arrays.asList(header).contains("prints");
    delivered = new Tokens(limit, wantsNames);
    reader = new Columns(data);
    steps = Arrays.asList(header).contains("steps") ? reader.steps(count) : null;
    int options = (steps != null ? 1 : 0) + (prints ? 1 : 0) + (wantsNames ? 1 : 0);
    columns = new Object[header.length - 4 - options][];
    for (int place = 0; place < columns.length; place++) {
      columns[place] = column(header[place + 4].split(":"), place);
    }
  }

  private Object[] column(String[] form, int place) {
    Type type = target.types.get(place);
    if (form[0].equals("held") && holders == null) holders = new Holders(reader, count);
    return switch (form[0]) {
      case "integer", "flag", "unit" -> reader.numbers(count, type);
      case "string" -> reader.strings(reader.stringLengths(count), form[1], type);
      case "held" -> holders.column(place, form[1], type, target.factories.get(place));
      case "strings" -> reader.lists(count, form[1], type);
      case "callback" -> callbacks(Types.raw(type), form[1].equals("1"));
      case "output" -> null;
      default -> throw new IllegalArgumentException("haycheck sent the unknown form " + form[0]);
    };
  }

  private Object[] callbacks(Class<?> type, boolean reply) {
    Object[] same = new Object[count];
    ClassLoader loader = Batch.class.getClassLoader();
    Arrays.fill(same, Proxy.newProxyInstance(loader, new Class<?>[] {type}, new Callback(reply)));
    return same;
  }

  private synchronized void deliver(Object value) throws Throwable {
    if (deliveries++ >= limit) throw new Enough();
    int start = delivered.out.length();
    try {
      delivered.out.append(' ');
      delivered.add(value);
    } catch (Throwable error) {
      delivered.out.setLength(start);
      throw error;
    }
  }

  /** An array has room for a match at every offset of this call's longest string. */
  private Object newOutput(Class<?> type, int call) {
    if (type == BitSet.class) return new BitSet();
    if (!type.isArray()) return Types.newCollection(type);
    int room = reader.longest(call) + 1 + (steps == null ? 0 : objects.backlog(steps[call], limit));
        if (type == int[].class) {
          int[] entries = new int[room];
          Arrays.fill(entries, UNFILLED);
          return entries;
        }
        long[] entries = new long[room];
        Arrays.fill(entries, UNFILLED);
        return entries;
    }

    private static Collection<?> entriesOf(Object output) {
      if (output instanceof Set<?> set) return Tokens.sorted(set);
      if (output instanceof Collection<?> collection) return collection;
      if (output instanceof BitSet bits) return bits.stream().boxed().toList();
      List<Long> filled = new ArrayList<>();
      if (output instanceof int[] entries) {
        for (long entry : entries) {
          if (entry != UNFILLED) filled.add(entry);
        }
        return filled;
      }
      for (long entry : (long[]) output) {
        if (entry != UNFILLED) filled.add(entry);
      }
      return filled;
    }

    private void call(int index, Tokens reply) throws Throwable {
      Object[] arguments = new Object[columns.length];
      for (int place = 0; place < columns.length; place++) {
        arguments[place] = columns[place] != null
            ? columns[place][index]
            : newOutput(Types.raw(target.types.get(place)), index);
      }
      reply.arguments = delivered.arguments = arguments;
      try {
        if (steps == null) {
          reply.add(target.call(arguments));
        } else {
          objects.carryOut(steps[index], arguments, reader.longest(index), reply);
        }
      } catch (InvocationTargetException failure) {
        throw failure.getCause();
      }
      for (int place = 0; place < columns.length; place++) {
        if (columns[place] != null) continue;
        for (Object entry : entriesOf(arguments[place])) {
          deliveries = 0;
          deliver(entry);
        }
      }
    }

    StringBuilder answer(Output output) {
      current = this;
      output.allow(prints ? (1 << 20) + 256 * limit : 0);
      Tokens reply = new Tokens(limit, wantsNames);
      for (int index = 0; index < count; index++) {
        int start = reply.out.length();
        try {
          call(index, reply);
        } catch (Throwable error) {
          reply.out.setLength(start);
          reply.out.append(error instanceof Enough ? "N" : errors.token(error));
        }
        reply.out.append(delivered.out);
        if (holders != null) holders.addChange(index, reply.out);
        if (steps != null) objects.overwriteIfFed(steps[index], columns, index);
        reply.out.append(output.take()).append('\n');
        delivered.out.setLength(0);
        delivered.endLine();
        reply.endLine();
        deliveries = 0;
      }
      return reply.out;
    }
  }
