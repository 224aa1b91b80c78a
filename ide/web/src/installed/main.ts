// Starts the page that `aula ide` serves.

import { api } from "../api";
import { App } from "../app";
import { byId } from "../dom";
import { say } from "../labels";
import { installed } from "./backend";

function tell(message: string): void {
  Object.assign(byId("notice"), { textContent: message, className: "failed" });
}

/** The page of the next server takes over this one's tabs. */
function yieldAfterLoss({ languageClient, tabs }: App): void {
  languageClient.onLost = () => {
    tabs.store();
    tabs.drafts.release();
    tell(say("disconnected"));
    setInterval(() => api.files().catch((error: Error) => tell(error.message)), 1000);
  };
}

const app = await App.start(installed, yieldAfterLoss);
app.announceReady();
