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

  record Junction(int x, int y) {}
  record Road(Junction to, long minutes) {}
  record Visit(long minutes, Junction at) {}

  static Map<Junction, List<Road>> network(Rng rng, int side) {
    var roads = new HashMap<Junction, List<Road>>();
    for (int x = 0; x < side; x++)
      for (int y = 0; y < side; y++) {
        var out = new ArrayList<Road>();
        for (var j : List.of(new Junction(x + 1, y), new Junction(x - 1, y), new Junction(x, y + 1), new Junction(x, y - 1)))
          if (j.x >= 0 && j.y >= 0 && j.x < side && j.y < side) out.add(new Road(j, 1 + rng.below(20)));
        roads.put(new Junction(x, y), out);
      }
    return roads;
  }

  static Optional<Long> fastest(Map<Junction, List<Road>> roads, Junction from, Junction to) {
    var best = new HashMap<Junction, Long>(Map.of(from, 0L));
    var frontier = new PriorityQueue<Visit>(Comparator.comparingLong(Visit::minutes));
    frontier.add(new Visit(0, from));
    while (!frontier.isEmpty()) {
      var visit = frontier.poll();
      if (visit.at.equals(to)) return Optional.of(visit.minutes);
      if (visit.minutes == best.get(visit.at))
        for (var road : roads.get(visit.at)) {
          long arrival = visit.minutes + road.minutes;
          Long known = best.get(road.to);
          if (known == null || arrival < known) {
            best.put(road.to, arrival);
            frontier.add(new Visit(arrival, road.to));
          }
        }
    }
    return Optional.empty();
  }

  public static void main(String[] args) {
    int trips = Integer.parseInt(args[0]), side = 120;
    var rng = new Rng(trips);
    var roads = network(rng, side);
    var times = new LongSummaryStatistics();
    for (int trip = 0; trip < trips; trip++) {
      var from = new Junction(rng.below(side), rng.below(side));
      fastest(roads, from, new Junction(rng.below(side), rng.below(side))).ifPresent(times::accept);
    }
    System.out.println("trips: " + times.getCount() + " total: " + times.getSum() + " longest: " + times.getMax());
  }
}
