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

  record Vec(double x, double y, double z) {
    Vec plus(Vec that) { return new Vec(x + that.x, y + that.y, z + that.z); }
    Vec minus(Vec that) { return new Vec(x - that.x, y - that.y, z - that.z); }
    Vec times(double factor) { return new Vec(x * factor, y * factor, z * factor); }
    double dot(Vec that) { return x * that.x + y * that.y + z * that.z; }
    Vec unit() { return times(1 / Math.sqrt(dot(this))); }
  }

  record Ray(Vec origin, Vec direction) {
    Vec at(double distance) { return origin.plus(direction.times(distance)); }
  }

  record Hit(double distance, Vec normal, Vec colour) {}

  interface Shape { Optional<Hit> hit(Ray ray); }

  record Sphere(Vec centre, double radius, Vec colour) implements Shape {
    public Optional<Hit> hit(Ray ray) {
      Vec offset = centre.minus(ray.origin);
      double along = offset.dot(ray.direction), inside = along * along - offset.dot(offset) + radius * radius;
      if (inside < 0) return Optional.empty();
      double d = along - Math.sqrt(inside);
      return d > 1e-6 ? Optional.of(new Hit(d, ray.at(d).minus(centre).unit(), colour)) : Optional.empty();
    }
  }

  record Floor(double height) implements Shape {
    public Optional<Hit> hit(Ray ray) {
      double d = (height - ray.origin.y) / ray.direction.y;
      return d > 1e-6 && d < 1e6 ? Optional.of(new Hit(d, new Vec(0, 1, 0), new Vec(0.8, 0.8, 0.7))) : Optional.empty();
    }
  }

  record Scene(List<Shape> shapes, Vec light) {
    boolean isLit(Vec point) {
      for (var shape : shapes) if (shape.hit(new Ray(point, light)).isPresent()) return false;
      return true;
    }

    Vec shade(Ray ray, int bounces) {
      var hits = new ArrayList<Hit>();
      for (var shape : shapes) shape.hit(ray).ifPresent(hits::add);
      if (hits.isEmpty()) return new Vec(0.2, 0.3, 0.5);
      Hit hit = Collections.min(hits, Comparator.comparingDouble(Hit::distance));
      Vec point = ray.at(hit.distance);
      Vec direct = hit.colour.times(isLit(point) ? Math.max(hit.normal.dot(light), 0.1) : 0.1);
      if (bounces == 0) return direct;
      Ray reflected = new Ray(point, ray.direction.minus(hit.normal.times(2 * ray.direction.dot(hit.normal))));
      return direct.times(0.7).plus(shade(reflected, bounces - 1).times(0.3));
    }
  }

  static final Rng RNG = new Rng(7);

  static double between(double low, double high) { return low + (high - low) * RNG.below(1000) / 1000; }

  public static void main(String[] args) {
    int size = Integer.parseInt(args[0]);
    var shapes = new ArrayList<Shape>(List.of(new Floor(-2)));
    for (int n = 0; n < 24; n++)
      shapes.add(new Sphere(new Vec(between(-6, 6), between(-1, 3), between(6, 16)), between(0.4, 1.2),
          new Vec(between(0, 1), between(0, 1), 0.5)));
    var scene = new Scene(shapes, new Vec(-1, 2, -1).unit());
    long checksum = 0;
    for (int row = 0; row < size; row++)
      for (int column = 0; column < size; column++) {
        Vec direction = new Vec((column + 0.5) / size - 0.5, 0.5 - (row + 0.25) / size, 1).unit();
        Vec c = scene.shade(new Ray(new Vec(0, 0, 0), direction), 3).times(255);
        checksum = (checksum * 31 + (int) c.x + 3 * (int) c.y + 5 * (int) c.z) & 0xFFFFFFFFFFL;
      }
    System.out.println("checksum: " + checksum);
  }
}
