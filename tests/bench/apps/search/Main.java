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

  record Posting(int document, int count) {}

  static final List<String> SYLLABLES = List.of("ka", "to", "mi", "ren", "sol", "va", "lu", "dor", "ne", "shi", "pa", "qui");

  static String word(Rng rng) {
    var parts = new ArrayList<String>();
    for (int n = 2 + rng.below(3); n > 0; n--) parts.add(SYLLABLES.get(rng.below(SYLLABLES.size())));
    return String.join("", parts);
  }

  static String document(Rng rng) {
    var text = new StringBuilder();
    for (int n = 40 + rng.below(80); n > 0; n--) {
      String next = word(rng);
      text.append(rng.below(8) == 0 ? Character.toUpperCase(next.charAt(0)) + next.substring(1) + "," : next).append(' ');
    }
    return text.toString();
  }

  static List<String> words(String text) {
    var words = new ArrayList<String>();
    for (String piece : text.split(" ")) {
      var letters = new StringBuilder();
      for (int at = 0; at < piece.length(); at++) if (Character.isLetter(piece.charAt(at))) letters.append(piece.charAt(at));
      words.add(letters.toString().toLowerCase(Locale.ROOT));
    }
    return words;
  }

  static final class Index {
    final Map<String, List<Posting>> postings = new HashMap<>();
    final List<String> documents;

    Index(List<String> documents) {
      this.documents = documents;
      for (int number = 0; number < documents.size(); number++) {
        var counts = new HashMap<String, Integer>();
        for (String term : words(documents.get(number))) counts.merge(term, 1, Integer::sum);
        for (var entry : counts.entrySet())
          postings.computeIfAbsent(entry.getKey(), term -> new ArrayList<>()).add(new Posting(number, entry.getValue()));
      }
    }

    List<Integer> best(List<String> query, int limit) {
      var scores = new HashMap<Integer, Double>();
      for (String term : query) {
        var hits = postings.getOrDefault(term, List.of());
        double rarity = Math.sqrt((double) documents.size() / hits.size());
        for (var hit : hits) scores.merge(hit.document, hit.count * rarity, Double::sum);
      }
      var ranked = new ArrayList<>(scores.entrySet());
      ranked.sort(Comparator.<Map.Entry<Integer, Double>>comparingDouble(e -> -e.getValue()).thenComparingInt(Map.Entry::getKey));
      return ranked.stream().limit(limit).map(Map.Entry::getKey).toList();
    }
  }

  public static void main(String[] args) {
    int size = Integer.parseInt(args[0]);
    var rng = new Rng(size);
    var documents = new ArrayList<String>();
    for (int n = 0; n < size; n++) documents.add(document(rng));
    var index = new Index(documents);
    long checksum = 0;
    for (int n = 0; n < size / 40; n++)
      for (int hit : index.best(List.of(word(rng), word(rng), word(rng)), 10)) checksum = (checksum * 31 + hit) & 0xFFFFFFFFFFL;
    System.out.println("terms: " + index.postings.size() + " checksum: " + checksum);
  }
}
