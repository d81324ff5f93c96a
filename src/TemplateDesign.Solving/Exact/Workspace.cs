namespace TemplateDesign.Solving.Exact;

/// <summary>The large buffers of the exact search. An improving unit runs thousands of small searches on the same ones.</summary>
internal sealed class Workspace
{
    public Workspace() => (Kernels, Fit) = (ColumnKernels.Fastest(Store), new Fit(Store));

    public ColumnStore Store { get; } = new();

    public PriceGame Game { get; } = new();

    public ColumnKernels Kernels { get; }

    public Fit Fit { get; }
}
