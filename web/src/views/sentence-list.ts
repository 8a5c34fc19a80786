// Sentences that are in force. A change to a blank goes to the library at once.
import { h, type View } from "../dom/element";
import { focusOn } from "../dom/redraw";
import type { Sentence, State } from "../protocol";
import { screen } from "../state/screen";
import { store } from "../state/store";
import { iconButton } from "./controls";
import { sentenceView, valuesOf, type Fill } from "./sentence";

const LISTS = {
  basics: (state: State): Sentence[] => state.rules?.basics ?? [],
  added: (state: State): Sentence[] => state.rules?.added ?? [],
  settings: (state: State): Sentence[] => state.reading.settings,
};

export function sentenceListView(state: State, list: keyof typeof LISTS): View {
  const items = LISTS[list](state).map((shown, index) => {
    // Earlier changes may still be under way, so the sentence is looked up again when its turn comes.
    const present = (now: State): Sentence[] =>
      LISTS[list](now).filter(({ form }, at) => at === index && form === shown.form);
    const fill: Fill = ({ id }, update) =>
      store.edit(async (now) => {
        const [sentence] = present(now);
        if (!sentence) return [];
        const values = valuesOf(sentence);
        values[id] = await update(values[id] ?? "");
        return [{ type: "set", form: sentence.form, key: sentence.key ?? undefined, values }];
      });
    const remove = (): void => {
      screen.openBlank = null;
      void store.edit((now) => present(now).map(({ key }) => ({ type: "remove", key: key ?? "" })));
      focusOn(`#add-${list}`);
    };
    return h(
      "li",
      { key: `${index} ${shown.form}` },
      h("div", {}, sentenceView(list === "basics" ? shown : { ...shown, hint: "" }, `${list} ${index}`, fill)),
      list !== "basics" && iconButton("close", `Remove: ${shown.text}`, remove, { title: "Remove" }),
    );
  });
  return h("ul", { class: "sentences" }, items);
}
