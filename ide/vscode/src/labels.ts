// Every text of the extension and of its manifest, in English and in Spanish.

export const LABELS = {
  description: [
    "Colours, errors, running and debugging for aula's five teaching languages.",
    "Colores, errores, ejecución y depuración para los cinco lenguajes de enseñanza de aula.",
  ],

  run: ["Run", "Ejecutar"],
  debug: ["Debug", "Depurar"],
  build: ["Build an Executable", "Generar un ejecutable"],
  show: ["Show Beside the Source", "Mostrar junto al código"],
  flowchart: ["Show the Flowchart", "Mostrar el diagrama de flujo"],
  deskCheck: ["Show the Desk Check", "Mostrar la prueba de escritorio"],
  tokens: ["Show the Tokens", "Mostrar los tokens"],
  parse: ["Show the Grammar's Rules", "Mostrar las reglas de la gramática"],
  tree: ["Show the Syntax Tree", "Mostrar el árbol sintáctico"],
  ast: ["Show the Types and Symbol Tables", "Mostrar los tipos y las tablas de símbolos"],
  ir: ["Show Aula's IR", "Mostrar la IR de aula"],
  llvm: ["Show the LLVM IR", "Mostrar la IR de LLVM"],
  cfg: ["Show the Control-Flow Graph", "Mostrar el grafo de flujo de control"],
  asm: ["Show the Assembly", "Mostrar el ensamblador"],

  flowchartTitle: ["Flowchart: {}", "Diagrama de flujo: {}"],
  deskCheckTitle: ["Desk check: {}", "Prueba de escritorio: {}"],
  tokensTitle: ["Tokens: {}", "Tokens: {}"],
  parseTitle: ["Rules: {}", "Reglas: {}"],
  treeTitle: ["Tree: {}", "Árbol: {}"],
  astTitle: ["Types: {}", "Tipos: {}"],
  irTitle: ["IR: {}", "IR: {}"],
  llvmTitle: ["LLVM IR: {}", "IR de LLVM: {}"],
  cfgTitle: ["Control flow: {}", "Flujo de control: {}"],
  asmTitle: ["Assembly: {}", "Ensamblador: {}"],
  traceInput: ["The program's input, a line for each read", "La entrada del programa, una línea por lectura"],

  pathSetting: [
    "The whole path of the installed `aula`. If empty, it is sought on the PATH; without one, the built-in interpreter is used. A workspace cannot set this.",
    "La ruta completa del `aula` instalado. Si está vacía, se busca en el PATH; si no hay, se usa el intérprete incorporado. Un área de trabajo no puede fijarla.",
  ],
  constantsSetting: [
    "Named constants, such as `SIZE`, for the languages that take them, as `-D` gives them.",
    "Constantes con nombre, como `SIZE`, para los lenguajes que las admiten, como las da `-D`.",
  ],
  overflowSetting: ["What integer overflow does.", "Qué ocurre cuando un entero se desborda."],
  trap: ["It stops the program with an error.", "El programa se detiene con un error."],
  wrap: ["The value wraps around.", "El valor da la vuelta."],
  localeSetting: ["The language of aula's messages.", "El idioma de los mensajes de aula."],
  auto: ["That of VS Code.", "El de VS Code."],
  en: ["English.", "Inglés."],
  es: ["Spanish.", "Español."],

  debugName: ["Debug the current file", "Depurar el archivo actual"],
  programAttribute: ["The file to run.", "El archivo que se ejecuta."],
  stopOnEntryAttribute: ["Stop before the first statement.", "Detenerse antes de la primera instrucción."],
  stopAtEndAttribute: ["Stop after the last statement.", "Detenerse tras la última instrucción."],
  inputAttribute: ["All of the input, instead of typing it.", "Toda la entrada, en lugar de escribirla."],
  inputFileAttribute: ["A file with all of the input.", "Un archivo con toda la entrada."],

  nativeEngine: ["aula: native", "aula: nativo"],
  builtInEngine: ["aula: interpreter", "aula: intérprete"],
  nativeDetail: ["Programs are compiled by {}", "Los programas los compila {}"],
  builtInDetail: [
    "Programs run on the built-in interpreter. An installed aula adds native code.",
    "Los programas corren en el intérprete incorporado. Un aula instalado añade código nativo.",
  ],
  needsNative: [
    "That needs the installed aula, which has LLVM. Put it on the PATH, or name it in the setting aula.path.",
    "Eso necesita el aula instalado, que trae LLVM. Ponlo en el PATH o indícalo en el ajuste aula.path.",
  ],
  relativePath: [
    "The setting aula.path must be a whole path, and is “{}”. The built-in interpreter is used instead.",
    "El ajuste aula.path debe ser una ruta completa, y es «{}». Se usa el intérprete incorporado.",
  ],
  notAula: [
    "“{}” cannot be started, or is not aula. The built-in interpreter is used instead.",
    "«{}» no se puede iniciar, o no es aula. Se usa el intérprete incorporado.",
  ],
  oldAula: [
    "“{}” is older than this extension. The built-in interpreter is used until you update it.",
    "«{}» es más antiguo que esta extensión. Se usa el intérprete incorporado hasta que lo actualices.",
  ],
  badConstant: [
    "In the setting aula.constants, “{}” is left out: it must be a name with a whole number of up to 15 digits.",
    "En el ajuste aula.constants se omite «{}»: debe ser un nombre con un número entero de hasta 15 cifras.",
  ],
  noProgram: [
    "Open a program in one of aula's languages first.",
    "Abre primero un programa en un lenguaje de aula.",
  ],
  notSaved: ["“{}” has to be saved as a file first.", "Primero hay que guardar «{}» como archivo."],
  engineStopped: ["The engine ran out of stack or memory.", "El motor se quedó sin pila o sin memoria."],
  timedOut: ["That took too long, and was stopped.", "Eso tardó demasiado, y se detuvo."],
  ended: ["The program has ended.", "El programa terminó."],
  endedWith: ["The program has ended with status {}.", "El programa terminó con el código {}."],
  stopped: ["The program was stopped.", "Se detuvo el programa."],
  built: ["The executable is {}", "El ejecutable es {}"],
  skipped: ["(too much output: some is not shown)", "(demasiada salida: parte no se muestra)"],
  openPlace: ["Go to this place", "Ir a este lugar"],
} satisfies Record<string, [string, string]>;

export type Label = keyof typeof LABELS;
export type Locale = "en" | "es";

export function translate(label: Label, locale: Locale, detail: string | number = ""): string {
  return LABELS[label][locale === "es" ? 1 : 0].replace("{}", () => String(detail));
}
