// The cases for regular expressions. See Cases.java.

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

class RegexCases {
    static final String[] CLASSES = {".", "\\d", "\\D", "\\w", "\\W", "\\s", "\\S", "\\h", "\\v", "[ab]", "[^a]", "[a-c1]", "[^\\s\\d]",
        "[\\w&&[^b]]", "[]a-]", "[^a[b]]", "[A-Z\u00e0-\u00ff]", "\\x61", "\\u0062", "\\0141", "\\n", "\\.", "\\Qa.\\E", "\u00e9", "\u03c3"};
    static final String[] PROPERTIES = {"L", "Lu", "Ll", "IsAlphabetic", "IsLatin", "InGreek", "Alpha", "Lower", "Punct", "Nd", "Mn",
        "javaLowerCase", "javaWhitespace", "IsPunctuation", "sc=Greek", "Graph", "Print", "Blank", "XDigit", "IsWhite_Space", "gc=Zs"};

    /** How many groups the pattern has so far. */
    static int groups;

    /**
     * The JVM keeps what a group captured on a path that then failed, if the group is repeated or lies in a part that is
     * not backtracked into. So groups capture only where `mayCapture` says.
     */
    static String pattern(int depth, boolean mayCapture) {
        StringBuilder text = new StringBuilder();
        for (int parts = Cases.random.nextInt(4); parts >= 0; parts--) {
            text.append(part(depth, mayCapture)).append(Cases.random.nextInt(6) == 0 ? "|" : "");
        }
        return text.toString();
    }

    static String part(int depth, boolean mayCapture) {
        String counts = Cases.oneOf("", "", "", "*", "+", "?", "{2}", "{0,2}", "{2,}", "{1,3}");
        String mode = counts.isEmpty() ? "" : Cases.oneOf("", "", "", "?", "+");
        int kind = Cases.random.nextInt(depth == 0 ? 12 : 20);
        if (kind < 5) return Cases.oneOf("a", "a", "b", "b", "A", " ") + counts + mode;
        if (kind < 9) return Cases.oneOf(CLASSES) + counts + mode;
        if (kind == 9) return Cases.oneOf("^", "$", "\\b", "\\B", "\\A", "\\z", "\\Z", "\\G", "\\R", "(?i)", "(?m)", "(?s)", "(?-i)");
        if (kind == 10) return groups > 0 && mayCapture ? "\\" + (1 + Cases.random.nextInt(groups)) : "a";
        if (kind == 11) return Cases.random.nextInt(8) > 0 ? "b" : Cases.oneOf("\\p{", "\\P{") + Cases.oneOf(PROPERTIES) + "}" + counts;
        if (kind == 12) return Cases.oneOf("(?=", "(?!", "(?>") + pattern(depth - 1, false) + ")";
        if (kind == 13) return Cases.oneOf("(?<=", "(?<!") + Cases.oneOf("a", "ab|b", "\\w{1,2}", "^|\\s", "a?b", "\\b.") + ")";
        // A possessive group on the JVM also keeps each of its rounds, which an atomic group around the loop does not.
        String repeat = counts + (mode.equals("+") ? "" : mode);
        if (kind < 16 || !mayCapture) return Cases.oneOf("(?:", "(?:", "(?i:") + pattern(depth - 1, false).replace("\\R", "b") + ")" + repeat;
        groups++;
        if (repeat.isEmpty() || counts.equals("?")) return "(" + pattern(depth - 1, true).replace("\\R", "b") + ")" + repeat;
        return "(" + pattern(depth - 1, false).replace("\\R", "b") + "|ab)" + repeat;
    }

    static List<Object> search() {
        groups = 0;
        String source = Cases.oneOf("", "", "", "", "", "(?iu)", "(?U)", "(?md)", "(?x)") + pattern(Cases.random.nextInt(3), true);
        String text = Cases.drawnFrom(Cases.oneOf("ab", "aab ", "abAB1 _.\n\r", "aA\u00e9\u00c9\u03a3\u03c3\u03c2\u0301\u00a0,\n"), 9);
        try {
            Pattern pattern = Pattern.compile(source);
            List<String> found = new ArrayList<>();
            for (Matcher matcher = pattern.matcher(text); matcher.find(); ) {
                for (int group = 0; group <= matcher.groupCount(); group++) found.add(matcher.start(group) + ":" + matcher.end(group));
            }
            return List.of(source, text, pattern.matcher(text).matches() + " " + String.join(",", found) + " "
                + String.join("/", pattern.split(text, text.length() % 4 - 1)) + " "
                + pattern.matcher(text).replaceAll(pattern.matcher("").groupCount() > 0 ? "<$1>" : "\\$"));
        } catch (PatternSyntaxException refused) {
            return List.of();
        }
    }

    /** Mostly malformed patterns, with whether the JVM takes them. */
    static List<Object> syntax() {
        StringBuilder source = new StringBuilder();
        for (int parts = Cases.random.nextInt(6); parts >= 0; parts--) {
            source.append(Cases.oneOf("a", "z", "1", "8", "(", ")", ")", "[", "]", "]", "[^", "{", "}", "{2}", "{2,1}", "{1,", "*", "+", "?",
                "|", "-", "&&", "^", "\\", "\\d", "\\1", "\\0", "\\x", "\\x{", "\\u00", "\\Q", "\\E", "\\c", "\\p", "\\p{L}", "\\p{Foo}",
                "\\k<a>", "(?<a>", "(?<", "(?", "(?i", "(?:", "(?=", "(?x)", " ", "#", ",", ">"));
        }
        // What a control escape makes of a quotation depends on how that is spelt out.
        if (source.indexOf("\\c\\Q") >= 0) return List.of();
        try {
            Pattern.compile(source.toString());
            return List.of(source, true);
        } catch (PatternSyntaxException refused) {
            return List.of(source, false);
        }
    }
}
