import type { Reporter, TestModule } from "vitest/node";

/** Ends a run by saying which tests were skipped, and why where they say. */
export class SkippedReporter implements Reporter {
  onTestRunEnd(modules: readonly TestModule[]): void {
    for (const module of modules) {
      // A pattern on the command line skips the other tests, which is no news.
      if (module.project.vitest.config.testNamePattern) return;
      for (const test of module.children.allTests("skipped")) {
        const { note } = test.result() as { note?: string };
        console.log(`Skipped: ${module.relativeModuleId} > ${test.fullName}${note ? ` (${note})` : ""}`);
      }
    }
  }
}
