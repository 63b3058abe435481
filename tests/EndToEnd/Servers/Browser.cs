using Microsoft.Playwright;

namespace Halfwidth.Tests.EndToEnd;

/// <summary>
/// A page in Debian's Chromium. Closing it fails the test if a script broke, a policy was violated or another host was
/// asked.
/// </summary>
internal sealed class Browser(IPlaywright playwright, IBrowser chromium, IPage page, List<string> faults) : IAsyncDisposable
{
    private const int PatienceMilliseconds = 60_000;

    public IPage Page => page;

    public static async Task<Browser> Open(string address)
    {
        var playwright = await Playwright.CreateAsync();
        var chromium = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = "/usr/bin/chromium", Args = ["--no-proxy-server"] });
        var (page, faults) = (await chromium.NewPageAsync(), new List<string>());
        Assertions.SetDefaultExpectTimeout(PatienceMilliseconds);
        page.SetDefaultTimeout(PatienceMilliseconds);
        page.PageError += (_, error) => faults.Add(error);
        page.Dialog += (_, dialog) => faults.Add($"A script opened a dialog: {dialog.Message}");
        page.Console += (_, message) => faults.AddRange(message.Text.Contains("Content Security Policy") ? [message.Text] : []);
        page.Request += (_, request) =>
            faults.AddRange(new Uri(request.Url) is { IsLoopback: false, Scheme: "http" or "https" } ? [request.Url] : []);
        await page.GotoAsync(address);
        return new(playwright, chromium, page, faults);
    }

    public Task Sees(string selector, string text) => Assertions.Expect(page.Locator(selector).First).ToContainTextAsync(text);

    public Task Counts(string selector, int count) => Assertions.Expect(page.Locator(selector)).ToHaveCountAsync(count);

    public Task Press(string button) => page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();

    public Task Fill(string label, string text) => page.GetByLabel(label, new() { Exact = true }).FillAsync(text);

    public async Task<string> Download(Func<Task> click, string path)
    {
        await (await page.RunAndWaitForDownloadAsync(click)).SaveAsAsync(path);
        return await File.ReadAllTextAsync(path);
    }

    public async ValueTask DisposeAsync()
    {
        await chromium.DisposeAsync();
        playwright.Dispose();
        Assert.Empty(faults);
    }
}
