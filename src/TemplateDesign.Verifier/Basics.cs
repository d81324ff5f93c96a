namespace TemplateDesign.Verifier;

/// <summary>The order or the result cannot be read, or holds something that this verifier does not cover.</summary>
internal sealed class RefusedException(string message) : Exception(message);

/// <summary>The plan or the certificate is wrong.</summary>
internal class RejectedException(string message) : Exception(message);

internal sealed class OverLimitException() : RejectedException("The step takes more work or memory than is allowed.");

/// <summary>Limits the work of one step, counted very roughly in nanoseconds, and the entries in each of its tables.</summary>
internal sealed class Effort(long most = MostEffortOfStep, int mostEntries = 1_000_000, Exception? tooMuch = null)
{
    public long Spent { get; private set; }

    public void Spend(long work, int entries = 0) =>
        Spent += Spent + work <= most && entries <= mostEntries ? work : throw tooMuch ?? new OverLimitException();
}

internal static class Basics
{
    // These limit the time and the memory that any certificate can take, and keep counts far from overflow.
    public const int MostBytes = 100 << 20, MostBytesOfLine = 10_000_000, MostOpenRegions = 2_000, MostClaimsOfPart = 1_000;
    public const int MostTemplatesOfClaim = 10_000, MostCorners = 1_000, MostRanges = 2_000, MostPacked = 300;
    public const long MostInkSets = 20_000, MostEffortOfStep = 4_000_000_000, MostAmount = 1L << 56, MostCount = 1_000_000_000;

    /// <summary>Stands for a limit that the order does not set. No count comes near it.</summary>
    public const long Unlimited = long.MaxValue / 2;

    public static void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new RejectedException(otherwise);
        }
    }

    public static T[] Several<T>(long count, Func<T> next) => [.. Enumerable.Range(0, (int)count).Select(_ => next())];

    /// <summary>For a divisor above 0.</summary>
    public static T DivideUp<T>(T a, T b) where T : IBinaryInteger<T> => (a / b) + (a % b > T.Zero ? T.One : T.Zero);
}
