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

    /// <summary>Runs work on at most so much of what is left, and is charged with what that spent.</summary>
    public T WithShare<T>(long most, Func<Budget, T> work)
    {
        var share = new Budget(Math.Min(most, Left), cancellation);
        var result = work(share);
        Spend(share.Spent);
        return result;
    }
}
