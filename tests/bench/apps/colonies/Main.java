import java.util.*;

public class Main {
  static final class Rng {
    private long state;
    Rng(long seed) { state = seed; }
    int below(int bound) {
      state = (state * 0x5DEECE66DL + 11) & 0xFFFFFFFFFFFFL;
      return (int) (state >>> 17) % bound;
    }
  }

  /** A record's own hash, `31 * x + y`, would put much of a grid in the same buckets. */
  record Cell(int x, int y) {
    @Override public int hashCode() { return x * 0x9E3779B1 + y; }
  }

  static List<Cell> neighbours(Cell cell) {
    var around = new ArrayList<Cell>(8);
    for (int dx = -1; dx <= 1; dx++)
      for (int dy = -1; dy <= 1; dy++) if (dx != 0 || dy != 0) around.add(new Cell(cell.x + dx, cell.y + dy));
    return around;
  }

  static Set<Cell> step(Set<Cell> alive) {
    var counts = new HashMap<Cell, Integer>();
    for (var cell : alive) for (var near : neighbours(cell)) counts.merge(near, 1, Integer::sum);
    var next = new HashSet<Cell>();
    counts.forEach((cell, count) -> {
      if (count == 3 || count == 2 && alive.contains(cell)) next.add(cell);
    });
    return next;
  }

  static int colonies(Set<Cell> alive) {
    var seen = new HashSet<Cell>();
    int count = 0;
    for (var start : alive) {
      if (!seen.add(start)) continue;
      count++;
      var pending = new ArrayDeque<>(List.of(start));
      while (!pending.isEmpty()) for (var cell : neighbours(pending.poll())) if (alive.contains(cell) && seen.add(cell)) pending.add(cell);
    }
    return count;
  }

  public static void main(String[] args) {
    int generations = Integer.parseInt(args[0]);
    var rng = new Rng(3);
    Set<Cell> alive = new HashSet<>();
    for (int n = 0; n < 8000; n++) alive.add(new Cell(rng.below(150), rng.below(150)));
    long cells = 0, colonies = 0;
    for (int generation = 0; generation < generations; generation++) {
      if (generation > 0) alive = step(alive);
      cells += alive.size();
      colonies += colonies(alive);
    }
    System.out.println("cells: " + cells + " colonies: " + colonies);
  }
}
