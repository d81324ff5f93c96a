using TemplateDesign.Solving;

namespace TemplateDesign.EndToEnd.Support;

/// <summary>A copy of the published app whose planner has another module id, as it would after any change to it.</summary>
internal sealed class ChangedApp : IDisposable
{
    public ChangedApp()
    {
        string app = Repository.PathTo("artifacts/test-app");
        foreach (string file in Directory.EnumerateFiles(app, "*", SearchOption.AllDirectories))
        {
            string copy = Path.Combine(Folder, Path.GetRelativePath(app, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }

        var module = typeof(Solver).Module;
        string planner = Path.Combine(Folder, module.Name);
        byte[] bytes = File.ReadAllBytes(planner);
        bytes[bytes.AsSpan().IndexOf(module.ModuleVersionId.ToByteArray())] ^= 1;
        File.WriteAllBytes(planner, bytes);
    }

    public string Folder { get; } = Directory.CreateTempSubdirectory().FullName;

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
