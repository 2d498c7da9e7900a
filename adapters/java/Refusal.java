// The reason why nothing works, in words that are ready for the user.
package haycheck;

final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  Refusal(String message) {
    super(message);
  }
}
