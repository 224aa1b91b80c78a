// Every label, in English and in Spanish. The type makes a missing one a compile error.

const LABELS = {
  new: ["New", "Nuevo"],
  open: ["Open", "Abrir"],
  save: ["Save", "Guardar"],
  saveAs: ["Save as", "Guardar como"],
  closeTab: ["Close tab", "Cerrar pestaña"],
  run: ["Run", "Ejecutar"],
  stop: ["Stop", "Detener"],
  step: ["Step", "Paso a paso"],
  stepInto: ["Step", "Avanzar"],
  stepBack: ["Back", "Atrás"],
  stepOver: ["Over", "Saltar"],
  stepOut: ["Out", "Salir"],
  continue: ["Continue", "Continuar"],
  reverse: ["Rewind", "Rebobinar"],
  pause: ["Pause", "Pausa"],
  stepping: ["Stepping", "Paso a paso"],
  program: ["program", "programa"],
  unset: ["unset", "sin valor"],
  moreCalls: ["Calls not shown: {}", "Llamadas sin mostrar: {}"],
  awaitsInput: [
    "The program is waiting for input; type it under the console.",
    "El programa espera una entrada; escríbela bajo la consola.",
  ],
  atTheEnd: ["The program has reached its end.", "El programa llegó a su final."],
  guardChosen: ["The guard on line {} was chosen.", "Se eligió la guardia de la línea {}."],
  editedWhileStepping: ["Stopped, because the program was changed", "Detenido, porque el programa cambió"],
  format: ["Format", "Dar formato"],
  cannotFormat: [
    "Mend the syntax errors before formatting.",
    "Corrige los errores de sintaxis antes de dar formato.",
  ],
  goToName: ["Go to a name", "Ir a un nombre"],
  flow: ["Flow", "Flujo"],
  flowTooLarge: ["It has {} blocks, too many to draw.", "Tiene {} bloques, demasiados para dibujarlos."],
  checks: ["Show the checks", "Mostrar las comprobaciones"],
  resize: ["Resize", "Cambiar el tamaño"],
  deleted: [
    "{} is no longer on the disk; save it to keep it.",
    "{} ya no está en el disco; guárdalo para conservarlo.",
  ],
  readOnly: ["That file is read-only.", "Ese archivo es de solo lectura."],
  restarted: [
    "The server was restarted. Your text is kept: open the new address that it printed.",
    "El servidor se reinició. Tu texto se conserva: abre la nueva dirección que mostró.",
  ],
  check: ["Check", "Revisar"],
  inspect: ["Phases", "Fases"],
  theme: ["Light / dark", "Claro / oscuro"],
  examples: ["Examples", "Ejemplos"],
  welcome: ["Open a file or an example, or press New.", "Abre un archivo o un ejemplo, o pulsa Nuevo."],
  noFiles: ["No programs yet", "Aún no hay programas"],
  untitled: ["untitled", "sin-titulo"],
  unsaved: ["Unsaved changes", "Cambios sin guardar"],
  tree: ["Tree", "Árbol"],
  assembly: ["Assembly", "Ensamblador"],
  level: ["Optimisation level", "Nivel de optimización"],
  treeCut: ["Only the first {} nodes are shown.", "Solo se muestran los primeros {} nodos."],
  console: ["Console", "Consola"],
  input: ["Input for the program; Enter sends it", "Entrada para el programa; Intro la envía"],
  endInput: ["End input", "Fin de entrada"],
  running: ["Running…", "Ejecutando…"],
  stopped: ["Stopped", "Detenido"],
  finished: ["Finished with status {}", "Terminó con código {}"],
  earlierOutput: ["Earlier output was dropped", "Se descartó la salida anterior"],
  report: ["Error report", "Reporte de errores"],
  reportPage: ["Open as a page", "Abrir como página"],
  noReport: [
    "Run or check a program to see its report.",
    "Ejecuta o revisa un programa para ver su reporte.",
  ],
  noErrors: ["No errors were found.", "No se encontraron errores."],
  reportCreated: ["Created on {}.", "Creado el {}."],
  kind: ["Kind", "Tipo"],
  description: ["Description", "Descripción"],
  file: ["File", "Archivo"],
  line: ["Line", "Línea"],
  column: ["Column", "Columna"],
  lexical: ["lexical", "léxico"],
  syntactic: ["syntactic", "sintáctico"],
  semantic: ["semantic", "semántico"],
  "run-time": ["run-time", "de ejecución"],
  general: ["general", "general"],
  album: ["Album", "Álbum"],
  openFolder: ["Open the folder", "Abrir la carpeta"],
  noImages: ["What programs draw appears here.", "Aquí aparece lo que dibujan los programas."],
  constants: ["Constants: SIZE=10", "Constantes: SIZE=10"],
  badConstants: [
    "Write constants as NAME=10, with spaces between them.",
    "Escribe las constantes como NOMBRE=10, separadas por espacios.",
  ],
  language: ["Language", "Lenguaje"],
  automatic: ["Detect language", "Detectar lenguaje"],
  fix: ["Fix", "Corregir"],
  cancel: ["Cancel", "Cancelar"],
  close: ["Close", "Cerrar"],
  discard: ["Discard changes", "Descartar cambios"],
  overwrite: ["Overwrite", "Sobrescribir"],
  saveAsUtf8: ["Save as UTF-8", "Guardar como UTF-8"],
  saved: ["Saved {}", "Se guardó {}"],
  filter: ["Type part of a name", "Escribe parte de un nombre"],
  pathInFolder: ["Name, inside the opened folder", "Nombre, dentro de la carpeta abierta"],
  askToSave: ["{} has unsaved changes.", "{} tiene cambios sin guardar."],
  isOpenElsewhere: [
    "{} has unsaved changes in another tab. Close that one first.",
    "{} tiene cambios sin guardar en otra pestaña. Ciérrala primero.",
  ],
  cannotKeepDrafts: [
    "The browser cannot keep unsaved tabs; save your work.",
    "El navegador no puede conservar las pestañas sin guardar; guarda tu trabajo.",
  ],
  disconnected: [
    "The server is not running. Your tabs are kept; start it again.",
    "El servidor no está en marcha. Tus pestañas se conservan; inícialo de nuevo.",
  ],
  outside: ["That path is outside the opened folder.", "Esa ruta está fuera de la carpeta abierta."],
  missing: ["That file does not exist.", "Ese archivo no existe."],
  notText: ["That is not a text file.", "Eso no es un archivo de texto."],
  tooLarge: ["That file is larger than 16 MiB.", "Ese archivo ocupa más de 16 MiB."],
  changed: [
    "The file has changed on disk since it was opened.",
    "El archivo cambió en el disco desde que se abrió.",
  ],
  exists: ["A file of that name already exists.", "Ya existe un archivo con ese nombre."],
  unencodable: [
    "The file's encoding has no character “{}”.",
    "La codificación del archivo no tiene el carácter «{}».",
  ],
  timedOut: ["The compiler took too long.", "El compilador tardó demasiado."],
  system: ["The system refused: {}", "El sistema no lo permitió: {}"],
} satisfies Record<string, [string, string]>;

export type Label = keyof typeof LABELS;

export const locale: "en" | "es" = /^es\b/i.test(navigator.language) ? "es" : "en";

/** The editor's own words, which it has in English. */
export const editorPhrases: Record<string, string> =
  locale === "en"
    ? {}
    : {
        Find: "Buscar",
        Replace: "Reemplazar",
        next: "siguiente",
        previous: "anterior",
        all: "todos",
        "match case": "distinguir mayúsculas",
        regexp: "expresión regular",
        "by word": "palabra completa",
        replace: "reemplazar",
        "replace all": "reemplazar todos",
        close: "cerrar",
        "Go to line": "Ir a la línea",
        go: "ir",
        Diagnostics: "Diagnósticos",
        "No diagnostics": "Sin diagnósticos",
        Completions: "Sugerencias",
        "New name": "Nombre nuevo",
        rename: "renombrar",
        "Reference list": "Lista de usos",
        "Rename request failed": "No se pudo renombrar",
      };

export function say(label: Label, detail: string | number = ""): string {
  return LABELS[label][locale === "es" ? 1 : 0].replace("{}", () => String(detail));
}

export function labelPage(): void {
  document.documentElement.lang = locale;
  for (const element of document.querySelectorAll<HTMLElement>("[data-label]")) {
    element.textContent = say(element.dataset.label as Label);
  }
  for (const element of document.querySelectorAll<HTMLElement>("[data-hint]")) {
    for (const attribute of ["placeholder", "aria-label", "title"]) {
      element.setAttribute(attribute, say(element.dataset.hint as Label));
    }
  }
}
