using System.Globalization;
using static System.FormattableString;

namespace TemplateDesign.Functions.Jobs;

/// <summary>Names one job for good. Its id alone may come back, once the job has expired or been erased.</summary>
internal readonly record struct JobKey(string Id, long CreatedTicks)
{
    /// <summary>Names the job's orchestration, and the folder of its work.</summary>
    public string Instance() => Invariant($"{Id}-{CreatedTicks:x}");

    /// <summary>Names its entry in a list, which storage sorts by name.</summary>
    public string Entry(bool oldestFirst = false) => Invariant($"{Place(CreatedTicks, oldestFirst):x16}-{Id}");

    public TimeSpan Age() => TimeSpan.FromTicks(DateTime.UtcNow.Ticks - CreatedTicks);

    /// <summary>Null if the orchestration is not a job's.</summary>
    public static JobKey? OfInstance(string instance) =>
        instance.Split('-') is [var id, var ticks] && Job.IsId(id)
        && long.TryParse(ticks, NumberStyles.HexNumber, null, out long created)
            ? new(id, created)
            : null;

    /// <summary>Reads a blob's name, which is a folder and an <see cref="Entry"/>.</summary>
    public static JobKey OfEntry(string blobName, bool oldestFirst = false)
    {
        string[] parts = blobName[(blobName.LastIndexOf('/') + 1)..].Split('-');
        return new(parts[1], Place(long.Parse(parts[0], NumberStyles.HexNumber, CultureInfo.InvariantCulture), oldestFirst));
    }

    // Counting down puts the newest first, and undoes itself.
    private static long Place(long ticks, bool oldestFirst) => oldestFirst ? ticks : long.MaxValue - ticks;
}
