// Each language's reference, beside the editor.

import { byId, make } from "./dom";
import { locale } from "./labels";
import { LANGUAGES, type Language } from "./languages";
import { fromMarkdown } from "./markdown";
import { toggleSideView } from "./side";

/** Each text begins with a link to its translation, for which the pane has a list. */
const TRANSLATION_LINK = /^\*\[[^\]]*\]\([^)]*\)\.?\*\s/m;

export function toggleReference(language: Language | undefined): void {
  if (!toggleSideView("reference")) return;
  const subject = byId<HTMLSelectElement>("reference-language");
  const wording = byId<HTMLSelectElement>("reference-locale");
  const show = (): void => {
    const chosen = LANGUAGES[subject.selectedIndex];
    const tongue = wording.value === "es" ? "es" : "en";
    const texts = chosen ? [chosen.reference[tongue], chosen.commonRules[tongue]] : [];
    const page = byId("reference-text");
    page.lang = tongue;
    page.replaceChildren(...texts.flatMap((text) => fromMarkdown(text.replace(TRANSLATION_LINK, ""))));
    page.scrollTo(0, 0);
  };
  if (subject.length === 0) {
    subject.append(...LANGUAGES.map(({ id, name }) => make("option", { value: id }, name)));
    wording.value = locale;
    subject.onchange = show;
    wording.onchange = show;
  }
  if (language) subject.value = language.id;
  show();
}
