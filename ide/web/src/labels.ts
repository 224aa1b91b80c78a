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
  autoplay: ["Play", "Reproducir"],
  timeline: ["The steps so far", "Los pasos dados"],
  runningUntilPause: ["Running… Pause (F4) holds it.", "Ejecutando… Pausa (F4) lo detiene."],
  nextInput: ["The next read will take “{}”.", "La próxima lectura tomará «{}»."],
  earlierInput: [
    "The next read will take “{}” again, unless you type another answer.",
    "La próxima lectura volverá a tomar «{}», salvo que escribas otra respuesta.",
  ],
  globals: ["Globals", "Globales"],
  returns: ["returns", "devuelve"],
  returnsValue: ["returns {}", "devuelve {}"],
  hiddenCells: ["{} more; press to see them", "{} más; pulsa para verlas"],
  deskCheck: ["Desk check", "Prueba de escritorio"],
  noDeskCheck: ["It gains a row with each step (F7).", "Gana una fila con cada paso (F7)."],
  deskCheckCut: ["Only the first {} steps are listed.", "Solo se listan los primeros {} pasos."],
  statement: ["Statement", "Instrucción"],
  changes: ["Changes", "Cambios"],
  output: ["Output", "Salida"],
  flowchart: ["Flowchart", "Diagrama"],
  function: ["Function", "Función"],
  saveSvg: ["Save as SVG", "Guardar SVG"],
  chartStart: ["Start", "Inicio"],
  chartEnd: ["End", "Fin"],
  yes: ["yes", "sí"],
  no: ["no", "no"],
  nextValue: ["next", "siguiente"],
  done: ["done", "fin"],
  zoomIn: ["Zoom in", "Acercar"],
  zoomOut: ["Zoom out", "Alejar"],
  fit: ["Fit", "Ajustar"],
  smaller: ["Smaller text", "Texto más pequeño"],
  larger: ["Larger text", "Texto más grande"],
  reference: ["Reference", "Referencia"],
  wording: ["Spanish or English", "Español o inglés"],
  startFrom: ["Type, or start from a short program:", "Escribe, o parte de un programa corto:"],
  share: ["Share", "Compartir"],
  pageAddress: ["The address at which others open aula.html", "La dirección en la que otros abren aula.html"],
  linkHoldsProgram: [
    "The link. It holds the program itself, and nothing is uploaded.",
    "El enlace. Contiene el programa mismo, y no se sube nada.",
  ],
  copy: ["Copy", "Copiar"],
  copied: ["Copied", "Copiado"],
  shared: ["shared", "compartido"],
  openedLink: [
    "This program came in a link. It has not been run or saved.",
    "Este programa vino en un enlace. No se ha ejecutado ni guardado.",
  ],
  cannotShareInclude: [
    "The program includes {}, which cannot be read, so no link was made.",
    "El programa incluye {}, que no se puede leer, así que no se creó el enlace.",
  ],
  linkTooLarge: [
    "That is too much for a link, which holds 50 files, 1 MiB of text and 64 KiB once compressed.",
    "Es demasiado para un enlace, que admite 50 archivos, 1 MiB de texto y 64 KiB una vez comprimido.",
  ],
  linkDamaged: [
    "The link is damaged, perhaps cut short. Ask for it again.",
    "El enlace está dañado, quizá cortado. Pídelo de nuevo.",
  ],
  needsNewerPage: [
    "That was made with a later aula. Get a newer aula.html; nothing has been changed.",
    "Eso se hizo con un aula posterior. Consigue un aula.html más reciente; no se cambió nada.",
  ],
  needsInstalledAula: [
    "This phase needs the installed aula, which has LLVM.",
    "Esta fase necesita el aula instalado, que trae LLVM.",
  ],
  interprets: [
    "This page interprets programs, and sends nothing anywhere.",
    "Esta página interpreta los programas y no envía nada a ningún sitio.",
  ],
  engineStopped: [
    "The engine ran out of stack or memory. It starts again by itself, and every text is kept.",
    "El motor se quedó sin pila o sin memoria. Se reinicia solo, y todos los textos se conservan.",
  ],
  oldBrowser: [
    "This browser cannot run aula. Use a recent Chrome, Edge, Firefox or Safari. ({})",
    "Este navegador no puede ejecutar aula. Usa un Chrome, Edge, Firefox o Safari reciente. ({})",
  ],
  myFiles: ["My files", "Mis archivos"],
  filesAreHere: [
    "Your files are in this browser only, and go if its data is cleared. Download a copy.",
    "Tus archivos están solo en este navegador, y se van si borras sus datos. Descarga una copia.",
  ],
  filesMayGo: [
    "Your files are in this browser only, which may drop them to make room. Download a copy.",
    "Tus archivos están solo en este navegador, que puede borrarlos para hacer sitio. Descarga una copia.",
  ],
  filesOnDisk: [
    "Those under {} are in that folder of your computer.",
    "Los de {} están en esa carpeta de tu equipo.",
  ],
  storageRefused: [
    "This browser does not let the page store anything. Download your files before you close it.",
    "Este navegador no deja que la página guarde nada. Descarga tus archivos antes de cerrarla.",
  ],
  storageFull: [
    "The browser has no room, and the file was not saved. Download it, or delete others.",
    "El navegador no tiene espacio, y el archivo no se guardó. Descárgalo o elimina otros.",
  ],
  folderClosed: [
    "{} is a folder of your computer. Open it again to reach its files.",
    "{} es una carpeta de tu equipo. Ábrela de nuevo para llegar a sus archivos.",
  ],
  bringFiles: ["Bring files or a zip…", "Traer archivos o un zip…"],
  openRealFolder: ["Open a folder…", "Abrir una carpeta…"],
  download: ["Download", "Descargar"],
  downloadFile: ["Download this file", "Descargar este archivo"],
  downloadAll: ["Download all as a zip", "Descargar todo en un zip"],
  deleteFile: ["Delete this file", "Eliminar este archivo"],
  delete: ["Delete", "Eliminar"],
  askToDelete: ["Delete {} for good?", "¿Eliminar {} para siempre?"],
  broughtAs: [
    "A name was taken, so what you brought is in {}",
    "Un nombre ya existía, así que lo que trajiste está en {}",
  ],
  notBrought: ["{} was not brought in.", "No se trajo {}."],
  badZip: [
    "A zip must be sound, with plain names, and hold at most 2,000 files and 64 MiB.",
    "Un zip debe estar íntegro, con nombres simples, y tener como mucho 2000 archivos y 64 MiB.",
  ],
  albumIsPassing: [
    "Drawings last until the page is closed.",
    "Los dibujos duran hasta que se cierra la página.",
  ],
  exercise: ["Exercise", "Ejercicio"],
  test: ["Test", "Probar"],
  handIn: ["Download to hand in", "Descargar para entregar"],
  passed: ["passed", "correcto"],
  failed: ["failed", "falló"],
  undecided: ["not decided", "sin decidir"],
  casesPassed: [
    "Cases passed: {}. Your teacher may have others.",
    "Casos correctos: {}. Tu docente puede tener otros.",
  ],
  caseTooSlow: [
    "It had not ended after {} s. It may never end, or be too slow for this page, which interprets.",
    "No terminó en {} s. Puede que no termine nunca, o que sea lento para esta página, que interpreta.",
  ],
  caseInput: ["Input", "Entrada"],
  exerciseRefused: [
    "The exercise in this page is damaged, or larger than 8 MiB. Ask for it again.",
    "El ejercicio de esta página está dañado u ocupa más de 8 MiB. Pídelo de nuevo.",
  ],
  draftsOnlyAtThisAddress: [
    "Unsaved tabs cannot be copied to the disk, so they come back only on this port.",
    "Las pestañas sin guardar no se pueden copiar al disco, así que solo vuelven en este puerto.",
  ],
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

/** An editor that shows these views chooses their language itself. */
const languageTag = document.documentElement.dataset.locale ?? navigator.language;
export const locale: "en" | "es" = /^es\b/i.test(languageTag) ? "es" : "en";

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

/** The compiler calls the main program `program`, in any locale. */
export function functionName(name: string): string {
  return name === "program" ? say("program") : name;
}
