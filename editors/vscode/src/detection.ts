// Tells capc from C++, which has the same file extension.

const COMMENTS_AND_STRINGS = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"""[\s\S]*?(?:"""|$)|"(?:[^"\\\n]|\\.)*"/g;

const ONLY_IN_CPP: RegExp[] = [
  /^[ \t]*#[ \t]*(?:include|define|pragma|if)/m,
  /^[ \t]*(?:using namespace|namespace[ \t]+[\w:]*\s*\{|template[ \t]*<|typedef\b)/m,
  /^[ \t]*(?:static[ \t]+)?(?:int|void|auto|bool|char|double)[ \t*&]+[\w:]+[ \t]*[(=;]/m,
  /\bstd::/,
];

const ONLY_IN_CAPC: RegExp[] = [
  /^[ \t]*(?:[@\w]+[ \t]+)*def[ \t]+\S/m,
  /^[ \t]*(?:lazy[ \t]+)?va[lr][ \t]+[\p{L}_(`]/mu,
  /^[ \t]*(?:\w+[ \t]+)?(?:case class|object|trait|given)[ \t]+\p{L}/mu,
  /^(?:class|enum)[ \t].*:[ \t]*\r?$/m,
  /^(?:import (?:scala|java)\.|package[ \t]+\w|println\(.*\)[ \t]*\r?$)/m,
];

/** In doubt the answer is no, so that a C++ file is never taken. */
export function isPlainlyCapc(text: string): boolean {
  const code = text.replace(COMMENTS_AND_STRINGS, "");
  const appears = (sign: RegExp): boolean => sign.test(code);
  return ONLY_IN_CAPC.some(appears) && !ONLY_IN_CPP.some(appears);
}
