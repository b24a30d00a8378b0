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

  enum Side { BUY, SELL }

  static final class Order {
    final long id, price;
    final String trader;
    final Side side;
    int quantity;

    Order(long id, String trader, Side side, long price, int quantity) {
      this.id = id;
      this.trader = trader;
      this.side = side;
      this.price = price;
      this.quantity = quantity;
    }
  }

  record Trade(String buyer, String seller, long price, int quantity) {}

  static final class Book {
    final TreeMap<Long, ArrayDeque<Order>> bids = new TreeMap<>(Comparator.reverseOrder()), asks = new TreeMap<>();
    final Map<Long, Order> resting = new HashMap<>();

    void cancel(long id) {
      Order order = resting.remove(id);
      if (order != null) order.quantity = 0;
    }

    List<Trade> submit(Order order) {
      boolean buys = order.side == Side.BUY;
      TreeMap<Long, ArrayDeque<Order>> own = buys ? bids : asks, opposite = buys ? asks : bids;
      var trades = new ArrayList<Trade>();
      while (order.quantity > 0 && !opposite.isEmpty()) {
        var best = opposite.firstEntry();
        long price = best.getKey();
        if (buys ? price > order.price : price < order.price) break;
        Order other = best.getValue().peek();
        int quantity = Math.min(order.quantity, other.quantity);
        if (quantity > 0)
          trades.add(buys ? new Trade(order.trader, other.trader, price, quantity) : new Trade(other.trader, order.trader, price, quantity));
        order.quantity -= quantity;
        other.quantity -= quantity;
        if (other.quantity == 0) {
          resting.remove(best.getValue().poll().id);
          if (best.getValue().isEmpty()) opposite.remove(price);
        }
      }
      if (order.quantity > 0) {
        own.computeIfAbsent(order.price, price -> new ArrayDeque<>()).add(order);
        resting.put(order.id, order);
      }
      return trades;
    }
  }

  public static void main(String[] args) {
    int size = Integer.parseInt(args[0]);
    var rng = new Rng(size);
    var traders = new ArrayList<String>();
    for (int n = 0; n < 500; n++) traders.add("trader-" + n);
    var cash = new HashMap<String, Long>();
    var book = new Book();
    long middle = 100000;
    for (int id = 0; id < size; id++) {
      middle += rng.below(3) - 1;
      if (rng.below(4) == 0) book.cancel(id - rng.below(2000));
      else {
        Side side = rng.below(2) == 0 ? Side.BUY : Side.SELL;
        var order = new Order(id, traders.get(rng.below(500)), side, middle + rng.below(201) - 100, 1 + rng.below(100));
        for (var trade : book.submit(order)) {
          cash.merge(trade.buyer, -trade.price * trade.quantity, Long::sum);
          cash.merge(trade.seller, trade.price * trade.quantity, Long::sum);
        }
      }
    }
    System.out.println("open: " + book.resting.size() + " turnover: " + cash.values().stream().mapToLong(Math::abs).sum());
  }
}
