using System.Diagnostics;

namespace Anbima.IndexDsl.Tests.Support;

/// <summary>Other programs that tests run, with <c>indexdsl</c> on their PATH.</summary>
internal static class Programs
{
    private static readonly string SearchPath = Environment.GetEnvironmentVariable("PATH") ?? "";

    public static string Find(string name) => SearchPath.Split(Path.PathSeparator)
        .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name)).FirstOrDefault(File.Exists);

    /// <summary>Why a test that needs some programs on a Unix system cannot run; null if it can.</summary>
    public static string SkipReason(string[] names) => OperatingSystem.IsWindows() ? "Needs Linux or macOS."
        : names.FirstOrDefault(name => Find(name) is null) is { } missing ? $"Needs {missing} on PATH." : null;

    public static Outcome Run(string folder, string program, params string[] args)
    {
        using var process = Process.Start(new ProcessStartInfo(program, args)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["PATH"] = (Path.GetDirectoryName(Tool.Other) ?? AppContext.BaseDirectory) + Path.PathSeparator + SearchPath },
        });
        process.StandardInput.Close();
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(TimeSpan.FromMinutes(3)))
            process.Kill(entireProcessTree: true);
        process.WaitForExit();
        return new Outcome(process.ExitCode, output.Result, error.Result);
    }
}

/// <summary>A test that needs Linux or macOS, and perhaps some programs.</summary>
public sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute(params string[] programs) => Skip = Support.Programs.SkipReason(Programs = programs);

    public string[] Programs { get; }
}
