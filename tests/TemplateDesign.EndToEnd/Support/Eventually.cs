using System.Diagnostics;

namespace TemplateDesign.EndToEnd.Support;

internal static class Eventually
{
    /// <summary>Only a test that would otherwise hang waits this long.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    /// <summary>Looks until the condition holds. If it never does, the failure ends with the log's last lines.</summary>
    public static async Task<T> Async<T>(Func<Task<T>> look, Func<T, bool> condition, Func<string>? log = null)
    {
        var waited = Stopwatch.StartNew();
        while (true)
        {
            var seen = await look();
            if (condition(seen))
            {
                return seen;
            }

            if (waited.Elapsed > Patience)
            {
                Assert.Fail(
                    $"Gave up waiting. Last seen: {seen}\n{string.Join('\n', (log?.Invoke() ?? "").Split('\n').TakeLast(40))}");
            }

            await Task.Delay(200);
        }
    }
}
