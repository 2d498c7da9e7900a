// Carries out the steps of the batch protocol on a method's two objects.
package haycheck;

final class Steps {
  private static final int MAKE = 0;
  private static final int FEED = 2;
  private static final int REVIEW = 3;
  private static final int COMPANION = 4;
  /** How many units a stream's matches may lag behind its chunks. */
  private static final int LONGEST_LAG = 4096;

  private static final class Kept {
    Object object;
    Object[] makerArguments;
    /** Of its maker's longest string. */
    int length;
    /** Null until it has answered. */
    Object[] firstArguments;
    Object firstAnswer;
  }

  final Target target;
  private final Kept[] objects = {new Kept(), new Kept()};

  Steps(Target target) {
    this.target = target;
  }

  /** How many more matches than its own strings have offsets a step may give. */
  int backlog(int step, long limit) {
    return step / 2 >= COMPANION ? (int) limit : objects[step % 2].length + LONGEST_LAG;
  }

  /** The step's arguments get the maker's in place of their empty ones. */
  void carryOut(int step, Object[] arguments, int length, Tokens reply) throws Throwable {
    int action = step / 2;
    Kept kept = action == MAKE ? objects[step % 2] = new Kept() : objects[step % 2];
    if (action == MAKE) {
      kept.makerArguments = arguments;
      kept.length = length;
      kept.object = target.make(arguments);
    }
    if (action == MAKE || kept.object == null) {
      reply.add(null);
    } else if (action == REVIEW) {
      reply.arguments = kept.firstArguments;
      reply.add(kept.firstAnswer);
    } else {
      System.arraycopy(kept.makerArguments, 0, arguments, 0, target.split);
      Object value = action >= COMPANION
          ? target.askCompanion(action - COMPANION, kept.object, arguments)
          : target.ask(kept.object, arguments);
      if (value == kept.object) value = null;
      reply.hasUsedUp = false;
      reply.add(value);
      if (kept.firstArguments != null || action >= COMPANION) return;
      kept.firstArguments = arguments;
      kept.firstAnswer = reply.hasUsedUp ? null : value;
    }
  }

  /** A library's own type may promise that it never changes, so its string is left alone. */
  void overwriteIfFed(int step, Object[][] columns, int call) {
    for (int place = target.split; step / 2 == FEED && place < columns.length; place++) {
      if (columns[place] != null && !target.factories.containsKey(place)) {
        Holders.overwrite(columns[place][call]);
      }
    }
  }
}
