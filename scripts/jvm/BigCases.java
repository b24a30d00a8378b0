// The cases for big numbers. See Cases.java.

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

class BigCases {
    /**
     * Both sides make an operand from a seed, which keeps a long one short. Rows of ones and zeros between random bits
     * bring out carries and wrong guesses of a quotient.
     */
    static BigInteger operand(int seed, int bits) {
        Random random = new Random(seed);
        BigInteger n = new BigInteger(bits, random);
        for (int rows = random.nextInt(4); rows > 0; rows--) {
            BigInteger row = BigInteger.ONE.shiftLeft(random.nextInt(bits + 1)).subtract(BigInteger.ONE);
            row = row.shiftLeft(random.nextBoolean() ? 0 : bits - row.bitLength());
            n = random.nextBoolean() ? n.or(row) : n.andNot(row);
        }
        return random.nextBoolean() ? n : n.negate();
    }

    static int someBits() {
        int limit = Cases.random.nextInt(25) == 0 ? 16000 : Cases.oneOf(8, 70, 200, 200, 1000);
        return Cases.oneOf(Cases.random.nextInt(limit), Cases.random.nextInt(limit), 32 * Cases.random.nextInt(limit / 32 + 2), 63);
    }

    /** A digest of each result as text, in which a failure is `!`. */
    @SafeVarargs
    static String digests(Supplier<Object>... results) {
        return Stream.of(results).map(result -> {
            try {
                return Integer.toString(Math.floorMod(result.get().toString().hashCode(), 36 * 36 * 36), 36);
            } catch (ArithmeticException failure) {
                return "!";
            }
        }).collect(Collectors.joining(" "));
    }

    static List<Object> integer() {
        int seed = Cases.random.nextInt(1000000), aBits = someBits(), bBits = someBits(), k = Cases.random.nextInt(140);
        BigInteger a = operand(seed, aBits), b = operand(seed + 1, bBits), small = operand(seed + 2, k);
        return List.of(seed, aBits, bBits, k, digests(() -> a.add(b), () -> a.subtract(b), () -> a.multiply(b), () -> a.divide(b),
            () -> a.remainder(b), () -> a.multiply(b).add(small).divide(a), () -> a.mod(b), () -> a.multiply(small).gcd(b.multiply(small)),
            () -> a.and(b), () -> a.or(b), () -> a.xor(b), () -> a.shiftLeft(k), () -> a.shiftRight(k), () -> a.flipBit(k),
            () -> a.testBit(k), () -> a.bitLength() + " " + a.bitCount() + " " + a.getLowestSetBit() + " " + a.compareTo(b),
            () -> a.longValue() + " " + Double.doubleToLongBits(a.doubleValue()), () -> a.toString(2 + k % 35), () -> a.sqrt(),
            () -> small.pow(k % 9), () -> a.modPow(BigInteger.valueOf(k - 5), small), () -> small.isProbablePrime(30),
            () -> Arrays.toString(small.toByteArray())));
    }

    static String someDecimal() {
        String digits = Cases.oneOf("0123456789", "09", "05");
        return Cases.oneOf("", "-") + Cases.random.nextInt(10) + Cases.drawnFrom(digits, Cases.oneOf(2, 8, 30))
            + Cases.oneOf("", "." + Cases.drawnFrom(digits, Cases.oneOf(3, 12))) + Cases.oneOf("", "", "E" + (Cases.random.nextInt(90) - 45));
    }

    static List<Object> decimal() {
        String left = someDecimal(), right = someDecimal();
        RoundingMode mode = RoundingMode.values()[Cases.random.nextInt(7)];
        MathContext mc = new MathContext(Cases.oneOf(0, 1, 3, 7, 34, 34), mode);
        BigDecimal a = new BigDecimal(left, mc), b = new BigDecimal(right);
        int k = Cases.random.nextInt(12) - 3;
        return List.of(left, right, mc.getPrecision(), mode, k, digests(() -> a, () -> a.add(b, mc), () -> a.subtract(b, mc),
            () -> a.multiply(b, mc), () -> a.divide(b, mc), () -> a.divideToIntegralValue(b, mc),
            () -> a.remainder(b, mc), () -> mc.getPrecision() == 1 ? 0 : a.pow(k, mc), () -> b.setScale(k, mode),
            () -> b.setScale(k), () -> a.compareTo(b), () -> b.toBigInteger() + " " + b.longValue() + " " + b.precision(),
            () -> Double.doubleToLongBits(b.doubleValue()), () -> b.toPlainString(), () -> b.stripTrailingZeros(),
            () -> new BigDecimal(b.doubleValue()), () -> String.format("%,.3f %d %<#08x %<o", b, b.toBigInteger())));
    }
}
