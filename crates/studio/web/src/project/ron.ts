/** The start of a block comment; or a line comment, an attribute, a string or a character. */
const NO_CODE = /\/\*|\/\/.*|#!\[.*|\br(#*)"[^]*?(?:"\1|$)|"(?:\\[^]|[^"\\])*"?|'(?:\\.|[^'\\])'/g;

/** `text` with blanks in place of its comments and strings, so that offsets stay the same. */
export function codeOf(text: string): string {
  const [starts, marks] = [new RegExp(NO_CODE), /\/\*|\*\/|$/g];
  let code = "";
  for (let found = starts.exec(text); found; found = starts.exec(text)) {
    // Block comments nest.
    for (let depth = Number(found[0] === "/*"); depth > 0;) {
      marks.lastIndex = starts.lastIndex;
      const mark = marks.exec(text)?.[0];
      depth = mark === "/*" ? depth + 1 : mark === "*/" ? depth - 1 : 0;
      starts.lastIndex = marks.lastIndex;
    }
    code += text.slice(code.length, found.index) + " ".repeat(starts.lastIndex - found.index);
  }
  return code + text.slice(code.length);
}
