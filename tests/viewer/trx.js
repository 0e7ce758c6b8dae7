// A reporter for node --test that writes each outcome in the form that .ci/run counts.

/** @param {AsyncIterable<{type: string, data: {name: string}}>} events */
export default async function* trx(events) {
    yield "<TestRun><Results>\n";
    for await (const { type, data } of events) {
        if (type === "test:pass" || type === "test:fail") {
            const name = data.name.replace(/[<>&"]/g, "");
            yield `<UnitTestResult testName="${name}" outcome="${type === "test:pass" ? "Passed" : "Failed"}" />\n`;
        }
    }
    yield "</Results></TestRun>\n";
}
