namespace TemplateDesign.Solving.Model;

/// <summary>Counts work, so that a search stops at the same place on every machine unless it is cancelled first.</summary>
internal sealed class Budget(long effort, CancellationToken cancellation = default)
{
    /// <summary>The effort that one core gets through in roughly a millisecond.</summary>
    public const long Millisecond = 1_000_000;

    public CancellationToken Cancellation => cancellation;

    public long Spent { get; private set; }

    public long Left => effort - Spent;

    public bool IsOver => Spent >= effort || cancellation.IsCancellationRequested;

    public void Spend(long work) => Spent += work;
}
