// Generates inputs for the programs in tests/library/jvm, each with the answer that the JVM gives.
//
//   javac -d target/jvm scripts/jvm/*.java
//   java -cp target/jvm Cases format 100000 | capc run tests/library/jvm/format.cc    try many cases
//   java -cp target/jvm Cases format 150 --keep                                       store a few in the test
//
// A case is a line of fields, each ended by a broken bar. A character outside printable ASCII is written as its
// hexadecimal code between guillemets.

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.IllegalFormatException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

public class Cases {
    static final Random random = new Random(1);

    /** Each gives the fields of one case, or none if what it drew is of no use. */
    static final Map<String, Supplier<List<Object>>> TOPICS = Map.of(
        "math", Cases::math, "format", Cases::format, "text", Cases::text, "characters", Cases::characters,
        "integers", Cases::integers, "regex", RegexCases::search, "regex_syntax", RegexCases::syntax,
        "big_int", BigCases::integer, "big_decimal", BigCases::decimal);

    public static void main(String[] args) throws IOException {
        List<String> lines = new ArrayList<>();
        while (lines.size() < Integer.parseInt(args[1])) {
            List<Object> fields = TOPICS.get(args[0]).get();
            if (!fields.isEmpty()) lines.add(fields.stream().map(Cases::field).collect(Collectors.joining()));
        }
        if (args.length > 2 && args[2].equals("--keep")) keep(Path.of("tests/library/jvm", args[0] + ".cc"), lines);
        else System.out.write((String.join("\n", lines) + "\n").getBytes(StandardCharsets.UTF_8));
    }

    static void keep(Path test, List<String> cases) throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(test));
        lines.removeIf(line -> line.startsWith("// in: ") || line.startsWith("// out: "));
        lines.add("// out: " + cases.size() + " cases");
        cases.forEach(line -> lines.add("// in: " + line));
        Files.write(test, lines);
    }

    static String field(Object value) {
        return value.toString().codePoints()
            .mapToObj(code -> code < 32 || code > 126 ? "\u00ab" + Integer.toHexString(code) + "\u00bb" : Character.toString(code))
            .collect(Collectors.joining()) + "\u00a6";
    }

    @SafeVarargs
    static <T> T oneOf(T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    static String drawnFrom(String alphabet, int maxLength) {
        int[] codes = alphabet.codePoints().toArray();
        StringBuilder text = new StringBuilder();
        for (int left = random.nextInt(maxLength + 1); left > 0; left--) text.appendCodePoint(codes[random.nextInt(codes.length)]);
        return text.toString();
    }

    static double someDouble() {
        return switch (random.nextInt(7)) {
            case 0 -> oneOf(0.0, -0.0, 1.0, -1.0, 0.5, -0.5, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY,
                Double.MAX_VALUE, Double.MIN_VALUE, Double.MIN_NORMAL, 710.0, -710.0, 0.49999999999999994, 9.995, 999999.5);
            case 1 -> Double.longBitsToDouble(random.nextLong());
            case 2 -> random.nextInt(41) - 20;
            case 3 -> Math.pow(random.nextInt(41) - 20, 3);
            case 4 -> (random.nextInt(200001) - 100000) / Math.pow(10, random.nextInt(7));
            case 5 -> Math.pow(10, random.nextInt(31) - 8);
            default -> random.nextGaussian() * 3;
        };
    }

    static final Map<String, DoubleBinaryOperator> FUNCTIONS = new TreeMap<>(Map.ofEntries(
        Map.entry("cbrt", (x, y) -> Math.cbrt(x)), Map.entry("sqrt", (x, y) -> Math.sqrt(x)),
        Map.entry("exp", (x, y) -> Math.exp(x)), Map.entry("expm1", (x, y) -> Math.expm1(x)),
        Map.entry("log", (x, y) -> Math.log(x)), Map.entry("log10", (x, y) -> Math.log10(x)),
        Map.entry("log1p", (x, y) -> Math.log1p(x)), Map.entry("sin", (x, y) -> Math.sin(x)),
        Map.entry("cos", (x, y) -> Math.cos(x)), Map.entry("tan", (x, y) -> Math.tan(x)),
        Map.entry("asin", (x, y) -> Math.asin(x)), Map.entry("acos", (x, y) -> Math.acos(x)),
        Map.entry("atan", (x, y) -> Math.atan(x)), Map.entry("sinh", (x, y) -> Math.sinh(x)),
        Map.entry("cosh", (x, y) -> Math.cosh(x)), Map.entry("tanh", (x, y) -> Math.tanh(x)),
        Map.entry("rint", (x, y) -> Math.rint(x)), Map.entry("round", (x, y) -> Math.round(x)),
        Map.entry("ulp", (x, y) -> Math.ulp(x)), Map.entry("nextUp", (x, y) -> Math.nextUp(x)),
        Map.entry("nextDown", (x, y) -> Math.nextDown(x)), Map.entry("getExponent", (x, y) -> Math.getExponent(x)),
        Map.entry("toDegrees", (x, y) -> Math.toDegrees(x)), Map.entry("toRadians", (x, y) -> Math.toRadians(x)),
        Map.entry("scalb", (x, y) -> Math.scalb(x, (int) y)), Map.entry("nextAfter", Math::nextAfter),
        Map.entry("pow", Math::pow), Map.entry("hypot", Math::hypot), Map.entry("atan2", Math::atan2),
        Map.entry("max", Math::max), Map.entry("min", Math::min), Map.entry("IEEEremainder", Math::IEEEremainder),
        Map.entry("copySign", StrictMath::copySign)));

    static List<Object> math() {
        String name = oneOf(FUNCTIONS.keySet().toArray(String[]::new));
        double x = someDouble(), y = someDouble();
        return List.of(name, x, y, FUNCTIONS.get(name).applyAsDouble(x, y));
    }

    static List<Object> format() {
        char conversion = "ddxXoffffeeEggGaAsSbBcChH%".charAt(random.nextInt(26));
        Object value = switch (Character.toLowerCase(conversion)) {
            case 'd', 'x', 'o' -> oneOf(random.nextInt() >> random.nextInt(32), random.nextLong() >> random.nextInt(64),
                (byte) random.nextInt(), Long.MIN_VALUE);
            case 'f', 'e', 'g', 'a' -> someDouble();
            case 'c' -> oneOf('a', '\u00df', 955);
            default -> oneOf(drawnFrom("ab \u00df\u03c3", 6), random.nextBoolean(), random.nextInt(2000));
        };
        String precision = oneOf("", "", "." + random.nextInt(4), "." + random.nextInt(18));
        String width = oneOf("", "" + (1 + random.nextInt(16)));
        // The JVM counts the padding of %a before it adds the places or the sign.
        if (Character.toLowerCase(conversion) == 'a') width = "";
        String template = "[%" + oneOf("", "", "", "1$") + drawnFrom("-+0,( #", 3) + width + precision + conversion + "]"
            + (conversion == '%' || value instanceof Double ? "" : oneOf("", "", "%<s", "%1$3s%n"));
        if (value instanceof Double number && !printsShortest(number)) return List.of();
        try {
            return List.of(template, value.getClass().getSimpleName(), value, String.format(Locale.ROOT, template, value));
        } catch (IllegalFormatException refused) {
            return List.of();
        }
    }

    /** Before version 19, the JVM prints a few doubles with a needless or a second-best last digit. */
    static boolean printsShortest(double number) {
        if (!Double.isFinite(number)) return true;
        BigDecimal exact = new BigDecimal(number);
        int digits = 1;
        while (exact.round(new MathContext(digits)).doubleValue() != number) digits++;
        return exact.round(new MathContext(digits)).compareTo(new BigDecimal(Double.toString(number))) == 0;
    }

    /** The JVM finds no word where such a letter stands before a sigma, so it is left out of the lower cases. */
    static final String DESERET = "\ud801\udc28";

    static List<Object> text() {
        String letters = "aZ .'1-\u03a3\u03a3\u03c3\u0391\u00df\u0130\u0131\u01c5\u0149\u1f88\u1fb3\ufb03\u00ff\u00b5\u0301\u05d0";
        String word = drawnFrom(letters, 6), other = drawnFrom("aAsS\u017f\u03a3\u03c3\u03c2\u0130\u0131i", 2);
        return switch (random.nextInt(10)) {
            case 8 -> hashed(oneOf("MD5", "SHA-1", "SHA-256"), random.nextInt(200));
            case 9 -> parsed("base64", drawnFrom("Az9+=", 8), text -> Arrays.toString(Base64.getDecoder().decode(text)));
            case 0 -> List.of("toUpperCase", word + DESERET, (word + DESERET).toUpperCase(Locale.ROOT));
            case 1, 2 -> List.of("toLowerCase", word, word.toLowerCase(Locale.ROOT));
            case 3 -> List.of("compareToIgnoreCase", other, Integer.signum(other.compareToIgnoreCase("is")));
            case 4 -> parsed("toInt", oneOf("", "-", "+", "214748364", "-214748364") + drawnFrom("0178\u0663\uff15 -", 3), Integer::valueOf);
            default -> parsed("toDouble", numberLike(), number -> Double.doubleToLongBits(Double.parseDouble(number)));
        };
    }

    static List<Object> hashed(String algorithm, int length) {
        byte[] bytes = new byte[length];
        for (int index = 0; index < length; index++) bytes[index] = (byte) (index * length);
        try {
            return List.of(algorithm, length, Base64.getEncoder().encodeToString(MessageDigest.getInstance(algorithm).digest(bytes)));
        } catch (NoSuchAlgorithmException missing) {
            throw new IllegalStateException(missing);
        }
    }

    static String numberLike() {
        String body = oneOf("NaN", "Infinity", drawnFrom("01.eE+-xpdf_n", 5), Double.toHexString(Math.abs(someDouble())),
            drawnFrom("0123456789", 22) + oneOf("", ".") + drawnFrom("059", 3) + oneOf("", "e" + (random.nextInt(700) - 350)),
            "0x" + drawnFrom("0018fF", 18) + oneOf("", ".") + drawnFrom("08", 9) + "p" + oneOf(0, -1140, 990),
            "0X" + drawnFrom("018f", 15) + "P" + (oneOf(0, -1120, 980) + random.nextInt(50)));
        return oneOf("", "", "", " ", "\t") + oneOf("", "", "-", "+") + body + oneOf("", "", "", "d", "F", " ", "L");
    }

    static List<Object> parsed(String name, String input, Function<String, Object> parser) {
        try {
            return List.of(name, input, "Some(" + parser.apply(input) + ")");
        } catch (IllegalArgumentException refused) {
            return List.of(name, input, "None");
        }
    }

    static List<Object> integers() {
        long a = oneOf(random.nextLong(), random.nextLong() >> random.nextInt(64), Long.MIN_VALUE, -1L);
        long b = (random.nextLong() >> random.nextInt(64)) | 1;
        int radix = 2 + random.nextInt(35), i = (int) a, j = (int) b;
        return List.of(a, b, radix, List.of(Long.divideUnsigned(a, b), Long.remainderUnsigned(a, b), Long.reverse(a),
            Long.reverseBytes(a), Long.highestOneBit(a), Long.rotateLeft(a, j), Long.toString(a, radix),
            Long.toUnsignedString(a, radix), Math.multiplyHigh(a, b), Math.floorMod(a, b), Integer.reverse(i),
            Integer.divideUnsigned(i, j), Integer.compareUnsigned(i, j), Integer.toUnsignedString(i, radix)).toString());
    }

    static int nextBlock = 0;

    /** A digest of what is known of the next 2^14 code points. 68 cases cover them all. */
    static List<Object> characters() {
        int first = nextBlock++ % 68 << 14, digest = 0;
        for (int code = first; code < first + (1 << 14); code++) {
            if (Character.getType(code) == Character.SURROGATE) continue;
            String text = Character.toString(code);
            List<Object> facts = List.of(Character.getType(code), Character.isLetter(code), Character.isLetterOrDigit(code),
                Character.isUpperCase(code), Character.isLowerCase(code), Character.isAlphabetic(code),
                Character.isWhitespace(code), Character.isSpaceChar(code), Character.isISOControl(code),
                Character.isJavaIdentifierStart(code), Character.isJavaIdentifierPart(code), Character.digit(code, 36),
                Character.toUpperCase(code), Character.toLowerCase(code), Character.toTitleCase(code),
                codeSum(text.toUpperCase(Locale.ROOT)), codeSum(text.toLowerCase(Locale.ROOT)));
            for (Object fact : facts) digest = 31 * digest + fact.hashCode();
        }
        return List.of(first, digest);
    }

    static int codeSum(String text) {
        return text.codePoints().reduce(0, (sum, code) -> 31 * sum + code);
    }
}
