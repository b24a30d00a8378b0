import java.util.*;
import java.util.function.*;

public class Main {
  static final class Rng {
    private long state;
    Rng(long seed) { state = seed; }
    int below(int bound) {
      state = (state * 0x5DEECE66DL + 11) & 0xFFFFFFFFFFFFL;
      return (int) (state >>> 17) % bound;
    }
  }

  record Parsed<A>(A value, int next) {}

  /** The empty list is null. */
  record Cons<A>(A head, Cons<A> tail) {}

  static <A, B> B fold(Cons<A> list, B start, BiFunction<B, A, B> step) {
    for (; list != null; list = list.tail) start = step.apply(start, list.head);
    return start;
  }

  interface Parser<A> {
    Optional<Parsed<A>> run(String text, int at);

    default <B> Parser<B> map(Function<A, B> f) {
      return (text, at) -> run(text, at).map(parsed -> new Parsed<>(f.apply(parsed.value), parsed.next));
    }
    default <B> Parser<B> flatMap(Function<A, Parser<B>> f) {
      return (text, at) -> run(text, at).flatMap(parsed -> f.apply(parsed.value).run(text, parsed.next));
    }
    default Parser<A> or(Parser<A> other) { return (text, at) -> run(text, at).or(() -> other.run(text, at)); }
    default Parser<Cons<A>> many() { return some().or((text, at) -> Optional.of(new Parsed<>(null, at))); }
    default Parser<Cons<A>> some() { return flatMap(first -> many().map(rest -> new Cons<>(first, rest))); }
  }

  static Parser<Character> satisfy(IntPredicate fits) {
    return (text, at) ->
        at < text.length() && fits.test(text.charAt(at)) ? Optional.of(new Parsed<>(text.charAt(at), at + 1)) : Optional.empty();
  }

  static Parser<Character> is(char wanted) { return satisfy(c -> c == wanted); }

  static Parser<Long> chain(Parser<Long> operand, char symbol, BinaryOperator<Long> combine) {
    var further = is(symbol).flatMap(c -> operand).many();
    return operand.flatMap(first -> further.map(rest -> fold(rest, first, combine)));
  }

  static final Parser<Long> NUMBER = satisfy(Character::isDigit).some().map(ds -> fold(ds, 0L, (n, d) -> n * 10 + (d - '0')));
  static final Parser<Long> GROUP = is('(').flatMap(a -> Main.SUM.flatMap(value -> is(')').map(b -> value)));
  static final Parser<Long> LARGEST = is('[').flatMap(a -> Main.ITEMS.flatMap(value -> is(']').map(b -> value)));
  static final Parser<Long> PRODUCT = chain(NUMBER.or(GROUP).or(LARGEST), '*', (a, b) -> a * b % 1000003);
  static final Parser<Long> SUM = chain(PRODUCT, '+', (a, b) -> (a + b) % 1000003);
  static final Parser<Long> ITEMS = chain(SUM, ',', Math::max);

  static String formula(Rng rng, int depth) {
    if (depth == 0) return Integer.toString(rng.below(10000));
    String left = formula(rng, depth - 1), right = formula(rng, rng.below(depth));
    return switch (rng.below(4)) {
      case 0 -> left + "*" + right;
      case 1 -> "(" + left + "+" + right + ")";
      case 2 -> "[" + left + "," + right + "]";
      default -> left + "+" + right;
    };
  }

  public static void main(String[] args) {
    int size = Integer.parseInt(args[0]);
    var rng = new Rng(size);
    long checksum = 0;
    for (int n = 0; n < size; n++) {
      var parsed = SUM.run(formula(rng, 7), 0).orElseThrow();
      checksum = (checksum * 31 + parsed.value + parsed.next) & 0xFFFFFFFFFFL;
    }
    System.out.println("checksum: " + checksum);
  }
}
