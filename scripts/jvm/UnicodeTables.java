// Writes the tables under stdlib/unicode from what the JVM says about each character.
// From the repository's root: java scripts/jvm/UnicodeTables.java
// stdlib/unicode/runs.cc describes the format.

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

public class UnicodeTables {
    static final int LINE = 120;
    static final int CODE_BITS = 21;
    static final int CODES = Character.MAX_CODE_POINT + 1;

    record Run(int first, int value) {}

    public static void main(String[] args) throws IOException {
        write("category_table", table("categoryRuns", 5, runs(UnicodeTables::categoryAndProperties)));
        write("case_tables", table("upperCaseRuns", 8, caseRuns(Character::toUpperCase))
            + table("lowerCaseRuns", 8, caseRuns(Character::toLowerCase)) + expansions());
        write("digit_table", table("digitRuns", 5, runs(UnicodeTables::digitOffset)));
        write("script_tables", named("script", Character.UnicodeScript::of) + named("block", Character.UnicodeBlock::of));
    }

    static int categoryAndProperties(int code) {
        return Character.getType(code) | (Character.isUpperCase(code) ? 32 : 0) | (Character.isLowerCase(code) ? 64 : 0)
            | (Character.isAlphabetic(code) ? 128 : 0);
    }

    /** What stays the same along a row of digits: the low byte of the row's zero, plus 256. 0 for other characters. */
    static int digitOffset(int code) {
        int digit = Character.digit(code, Character.MAX_RADIX);
        return digit < 0 ? 0 : 256 + ((code - digit) & 255);
    }

    static List<Run> runs(IntUnaryOperator valueOf) {
        List<Run> runs = new ArrayList<>();
        for (int code = 0; code < CODES; code++) {
            int value = valueOf.applyAsInt(code);
            if (code == 0 || value != runs.get(runs.size() - 1).value()) runs.add(new Run(code, value));
        }
        return runs;
    }

    /** A value is twice the sum of a shift and 2^16, plus 1 if only every second character of the run is shifted. */
    static List<Run> caseRuns(IntUnaryOperator mapping) {
        IntUnaryOperator shiftOf = code -> mapping.applyAsInt(code) - code;
        List<Run> runs = new ArrayList<>();
        for (int first = 0, end; first < CODES; first = end) {
            int shift = shiftOf.applyAsInt(first);
            boolean alternates = shift != 0 && shiftOf.applyAsInt(first + 1) == 0;
            end = first + 1;
            while (end < CODES && shiftOf.applyAsInt(end) == (alternates && (end - first) % 2 == 1 ? 0 : shift)) end++;
            runs.add(new Run(first, 2 * (shift + 65536) + (alternates ? 1 : 0)));
        }
        return runs;
    }

    static String expansions() {
        StringBuilder text = new StringBuilder("\n/** After each space, a character and the several of its upper case. */\n");
        text.append("private[scala] val upperCaseExpansions: String =\n  \"");
        int lineStart = text.length();
        for (int code = 0; code < CODES; code++) {
            String upper = Character.toString(code).toUpperCase(Locale.ROOT);
            if (upper.codePointCount(0, upper.length()) == 1) continue;
            if (text.length() - lineStart > LINE - 32) lineStart = text.append("\" +\n  \"").length();
            text.append(' ');
            (Character.toString(code) + upper).chars().forEach(unit -> text.append(String.format("\\u%04x", unit)));
        }
        return text + " \"\n";
    }

    /** A table of indices into a list of names. */
    static String named(String kind, IntFunction<Object> groupOf) {
        List<String> names = new ArrayList<>();
        Map<String, Integer> indices = new HashMap<>();
        List<Run> runs = runs(code -> indices.computeIfAbsent(String.valueOf(groupOf.apply(code)), name -> {
            names.add(name.equals("null") ? "-" : name.replace("_", ""));
            return names.size() - 1;
        }));
        String lines = String.join(" ", names).replaceAll("(.{1," + LINE + "})(?: |$)", "\n$1");
        return table(kind + "Runs", 5, runs) + definition(kind + "Names", lines);
    }

    static String table(String name, int width, List<Run> runs) {
        StringBuilder digits = new StringBuilder();
        for (Run run : runs) {
            long row = (long) run.first() << (6 * width - CODE_BITS) | run.value();
            for (int place = width - 1; place >= 0; place--) digits.append((char) ('0' + (row >> 6 * place & 63)));
        }
        return definition(name, digits.toString().replaceAll(".{1," + LINE + "}", "\n$0"));
    }

    static String definition(String name, String lines) {
        return "\nprivate[scala] def " + name + ": String = \"\"\"" + lines + "\"\"\"\n";
    }

    static void write(String file, String definitions) throws IOException {
        String header = "// Generated by scripts/jvm/UnicodeTables.java, on Java " + Runtime.version().feature() + ".\n";
        Files.writeString(Path.of("stdlib/unicode", file + ".cc"), header + definitions);
    }
}
