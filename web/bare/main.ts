// The library without the page's interface, as `window.library`, for tests and benchmarks.
import { Library } from "../src/library/client";

Object.assign(window, { library: new Library() });
