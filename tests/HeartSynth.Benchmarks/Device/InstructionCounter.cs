using System.Reflection;
using System.Runtime.Loader;

namespace HeartSynth.Benchmarks.Device;

/// <summary>
/// Counts the IL instructions that the vest would interpret. <see cref="Run"/> calls a method again in a world where the core and
/// the firmware are their nanoFramework builds, instrumented; there, <see cref="Count"/> says what an action cost.
/// </summary>
/// <remarks>Instructions inside mscorlib are not counted: what the core and the firmware call there is native on the vest.</remarks>
public static class InstructionCounter
{
    private static readonly long[] Counts = new long[1024];
    private static int _current;

    /// <summary>The instrumented types, by index. It is set from outside this world.</summary>
    private static List<string> _types = [];

    /// <param name="method">A static method, and no lambda.</param>
    public static void Run(Action method)
    {
        var world = new World();
        Assembly self = world.LoadFromAssemblyName(typeof(InstructionCounter).Assembly.GetName());
        self.GetType(typeof(InstructionCounter).FullName!)!
            .GetField(nameof(_types), BindingFlags.NonPublic | BindingFlags.Static)!
            .SetValue(null, world.Types);
        self.ManifestModule.ResolveMethod(method.Method.MetadataToken)!.Invoke(null, BindingFlags.DoNotWrapExceptions, null, null, null);
    }

    /// <summary>
    /// By the full name of each type that ran. What is in <c>HeartSynth.Core.Numerics</c> counts for its caller. One thread at a time.
    /// </summary>
    public static Dictionary<string, long> Count(Action action)
    {
        Array.Clear(Counts);
        action();
        Dictionary<string, long> counts = _types.Zip(Counts).Where(pair => pair.Second > 0).ToDictionary();
        return counts.Count > 0
            ? counts
            : throw new InvalidOperationException("No device code was counted. Is this inside InstructionCounter.Run?");
    }

    /// <summary>Called at the start of every basic block. A type of -1 counts for whichever ran last.</summary>
    public static void Hit(int type, int instructions) => Counts[_current = type < 0 ? _current : type] += instructions;

    private sealed class World : AssemblyLoadContext
    {
        public List<string> Types { get; } = [];

        protected override Assembly? Load(AssemblyName name)
        {
            if (name.Name?.StartsWith("HeartSynth.", StringComparison.Ordinal) != true)
            {
                return null;
            }

            string device = Path.Combine(AppContext.BaseDirectory, "device", name.Name + ".dll");
            return File.Exists(device)
                ? LoadFromStream(Instrumenter.Rewrite(device, Types))
                : LoadFromAssemblyPath(Path.Combine(AppContext.BaseDirectory, name.Name + ".dll"));
        }
    }
}
