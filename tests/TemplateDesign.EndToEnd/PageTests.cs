using System.Collections.Concurrent;
using System.Text;
using Microsoft.Playwright;

namespace TemplateDesign.EndToEnd;

/// <summary>The estimator's page in headless Chromium. Screenshots go to artifacts/screenshots.</summary>
[Collection(nameof(SharedService))]
public sealed class PageTests(ServiceFixture fixture) : IAsyncLifetime
{
    private static readonly float Patience = (float)Eventually.Patience.TotalMilliseconds;

    private readonly ConcurrentQueue<string> requests = new(), scriptErrors = new();
    private IPlaywright playwright = null!;
    private IBrowser browser = null!;
    private IPage page = null!;

    private ILocator Ticket => page.FrameLocator("#ticket").Locator("body");

    public async Task InitializeAsync()
    {
        playwright = await Playwright.CreateAsync();
        browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = Chromium.Executable });
        page = await browser.NewPageAsync(new() { ViewportSize = new() { Width = 1280, Height = 860 } });
        page.SetDefaultTimeout(Patience);
        page.Request += (_, request) => requests.Enqueue(request.Url);
        page.PageError += (_, error) => scriptErrors.Enqueue(error);
        await page.GotoAsync($"{fixture.Service.Http.BaseAddress}api/page");
        await page.FillAsync("#key", Service.Key);
        await LiftTimeLimitAsync();
    }

    public async Task DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
    }

    [BrowserFact]
    public async Task A_sample_is_solved_and_another_row_downloaded_by_keyboard_with_the_key_in_no_URL()
    {
        await LoadSampleAsync("catfood");
        await page.PressAsync("[name=slots]", "Enter");
        await ShowsAsync(page.Locator("#verdict"), "Proved best");
        await ShowsAsync(Ticket, "157,143");
        await PhotographAsync("solved");

        await page.PressAsync("#rows :checked", "ArrowDown");
        await ShowsAsync(Ticket, "3 templates, 407,500 sheets");
        var download = await page.RunAndWaitForDownloadAsync(() => page.PressAsync("[data-format=csv]", "Enter"));

        Assert.Equal("catfood.plan.csv", download.SuggestedFilename);
        Assert.Contains("\n3,", await File.ReadAllTextAsync(await download.PathAsync()));
        Assert.All(requests, url => Assert.StartsWith($"{fixture.Service.Http.BaseAddress}", url.Replace("blob:", "")));
        Assert.DoesNotContain(requests, url => url.Contains(Service.Key, StringComparison.Ordinal));
        Assert.Empty(scriptErrors);
    }

    [BrowserFact]
    public async Task Each_error_shows_beside_its_cause_and_names_stay_text()
    {
        const string Name = "<img src=x onerror=alert(1)>";
        await page.FillAsync("#cells", $"{Name}\t5,000\n{Name}\t2,000");
        await page.FillAsync("[name=slots]", "7");
        await page.FillAsync("#key", "wrong");
        await SubmitAndSeeErrorAsync("#key", "function key");
        await page.FillAsync("#key", Service.Key);
        await SubmitAndSeeErrorAsync("#cells", "can be read two ways");
        await PhotographAsync("error");
        await page.SelectOptionAsync("[name=decimalMark]", "point");
        await page.FillAsync("[name=underPercent]", "150");
        await SubmitAndSeeErrorAsync("[name=underPercent]", "out of range");
        await page.FillAsync("[name=underPercent]", "");
        await page.ClickAsync("#solve");

        await ShowsAsync(page.Locator("#headline"), "1 template, 1,000 sheets");
        await ShowsAsync(page.Locator("#warnings"), Name);
        await ShowsAsync(Ticket, Name);
        Assert.Equal(0, await page.Locator("form .error").CountAsync());
    }

    [BrowserFact]
    public async Task A_long_solve_shows_its_bound_and_keeps_its_plan_when_stopped()
    {
        var order = Encoding.UTF8.GetBytes(
            string.Concat(Enumerable.Range(1, 200).Select(i => $"Label {i},{1000 + (i * i * 37 % 9000)}\n")));
        await page.SetInputFilesAsync(
            "#file", new FilePayload { Name = "labels.csv", MimeType = "application/vnd.ms-excel", Buffer = order });
        foreach (var (name, value) in new[] { ("slots", "12"), ("templateCost", "50"), ("sheetCost", "0.1") })
        {
            await page.FillAsync($"[name={name}]", value);
        }

        await page.ClickAsync("#solve");
        await ShowsAsync(page.Locator("#verdict"), "No plan costs less than");
        await page.ClickAsync("#stop");

        await ShowsAsync(page.Locator("#verdict"), "Stopped, not proved best");
        await ShowsAsync(Ticket, "Label 200");
        await PhotographAsync("stopped");
    }

    [BrowserFact]
    public async Task A_dropped_order_keeps_its_own_settings_and_an_impossible_one_says_what_to_loosen()
    {
        var dropped = await page.EvaluateHandleAsync(
            "text => { const drag = new DataTransfer(); drag.items.add(new File([text], 'order.json')); return drag; }",
            await File.ReadAllTextAsync(Repository.PathTo("samples/catfood.json")));
        await page.DispatchEventAsync("body", "drop", new { dataTransfer = dropped });
        await page.SetViewportSizeAsync(400, 800);
        await page.FillAsync("[name=templates]", "1");
        await page.ClickAsync("#solve");

        await ShowsAsync(page.Locator("#headline"), "No plan is possible");
        await ShowsAsync(page.Locator("#verdict"), "Raise templates to 2");
        Assert.True(await page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"));
        await PhotographAsync("infeasible");
    }

    private static Task ShowsAsync(ILocator where, string text) =>
        Assertions.Expect(where).ToContainTextAsync(text, new() { Timeout = Patience });

    private async Task LoadSampleAsync(string name)
    {
        await page.PressAsync($"[data-sample={name}]", "Enter");
        await Assertions.Expect(page.Locator("[name=name]")).ToHaveValueAsync(name, new() { Timeout = Patience });
        await LiftTimeLimitAsync();
    }

    // Set in place, so that the screenshots show the form folded.
    private async Task LiftTimeLimitAsync() =>
        await page.Locator("[name=timeLimitSeconds]").EvaluateAsync("input => input.value = '3600'");

    private async Task SubmitAndSeeErrorAsync(string control, string text)
    {
        await page.ClickAsync("#solve");
        await ShowsAsync(page.Locator($"label:has({control}:focus) .error").First, text);
    }

    private Task<byte[]> PhotographAsync(string name) =>
        page.ScreenshotAsync(new() { Path = Repository.PathTo($"artifacts/screenshots/{name}.png"), FullPage = true });
}
