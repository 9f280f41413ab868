using HeartSynth.Hardware.Tests.DeviceCode.Guard;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;
using Mono.Cecil;

namespace HeartSynth.Hardware.Tests.DeviceCode;

/// <summary>Each specimen compiles against nanoFramework's mscorlib, so only the guard stands between it and the vest.</summary>
public sealed class SpecimenTests
{
    public static TheoryData<Rule, string> Faulty => new()
    {
        { Rule.Generics, "class Box<T> { }" },
        { Rule.Generics, "static void Skip<T>() { }" },
        { Rule.Generics, "Action<int> progress;" },
        { Rule.Generics, "event EventHandler<EventArgs> Changed;" },
        { Rule.Generics, "object F() => new Func<int>(() => 1);" },
        { Rule.MultiDimensionalArray, "int[,] grid;" },
        { Rule.MultiDimensionalArray, "object F() => new int[2, 2];" },
        { Rule.Pointers, "unsafe int F(int[] a) { fixed (int* p = a) { return *p; } }" },
        { Rule.UnsupportedInstruction, "unsafe int F(int n) { byte* p = stackalloc byte[n]; return p[0]; }" },
        { Rule.CheckedArithmetic, "int F(int a) => checked(a * a);" },
        { Rule.CheckedArithmetic, "int F(long a) => checked((int)a);" },
        { Rule.UnsignedStorage, "uint crc;" },
        { Rule.UnsignedStorage, "void F(ulong[][] sums) { }" },
        { Rule.UnsignedStorage, "int F(int n) { uint x = 1; while (n-- > 0) { x *= 3; } return (int)x; }" },
        { Rule.UnsignedStorage, "enum Mask : uint { None }" },
        { Rule.UnsignedValue, "int F(byte b) => (int)((b - 1000L) >> 1);" },
        { Rule.UnsignedValue, "int F(ushort[] a) => (int)((a[0] - 70000L) % 7);" },
        { Rule.UnsignedValue, "long F(byte b) => b - 1000L;" },
        { Rule.UnsignedValue, "void G(long x) { } void F(byte b) => G(b - 1000L);" },
        { Rule.UnsignedValue, "int F(long x) => (int)(uint)x >> 4;" },
        { Rule.UnsignedValue, "int F(bool c, byte b, long x) => (int)((c ? b : x) - 1000 >> 1);" },
        { Rule.UnsignedValue, "long sum; void F(byte[] b) => sum = (int)BitConverter.ToUInt32(b, 0);" },
        { Rule.FloatingPoint, "float gain;" },
        { Rule.FloatingPoint, "int F(int x) => (int)(x * 0.7);" },
        { Rule.EnumAsText, "string F(DayOfWeek d) => d.ToString();" },
        { Rule.EnumAsText, "string F(DayOfWeek d) => \"on \" + d;" },
        { Rule.EnumAsText, "enum Side { Left } string F(Side s) => $\"{s}\";" },
        { Rule.MixedArrayCopy, "void F(byte[] a, short[][] b) => Array.Copy(a, 0, b[0], 0, 1);" },
        { Rule.MixedArrayCopy, "short[] a; void F() => a.CopyTo(new int[4], 0);" },
        { Rule.StaticOrder, "static int[] a = B.T; class B { public static int[] T = new int[1]; }" },
        { Rule.StaticOrder, "static int a = B.F(); class B { static int[] t = new int[1]; public static int F() => t[0]; }" },
        { Rule.HiddenVirtual, "class A { public virtual void F() { } } class B : A { public new void F() { } }" },
        { Rule.NulInString, "string F() => \"HS\\0T\";" },
        { Rule.Random, "int F() => new Random(1).Next();" },
    };

    [Theory]
    [MemberData(nameof(Faulty))]
    public void A_faulty_specimen_breaks_its_rule(Rule rule, string members) => Assert.Contains(rule, Check(members));

    [Theory]
    [InlineData("int[][] rows; int F(int i) => rows[i][i] >> 1;")]
    [InlineData("int F(int crc) => (int)((uint)crc >> 8);")]
    [InlineData("long F(long sum, byte[] b) => (sum + b[0]) >> 1;")]
    [InlineData("long F(int x) => (x & 0xFFFFFFFFL) >> 1;")]
    [InlineData("long F(byte[] b) { int wide = b[0]; return (wide - 1000L) >> 1; }")]
    [InlineData("long sum; void F(byte[] b) => sum = (long)BitConverter.ToUInt64(b, 0);")]
    [InlineData("string F(DayOfWeek d) => \"day \" + (int)d;")]
    [InlineData("delegate int Op(int x); Op F(int k) => x => x * k;")]
    [InlineData("int P { get; init; } static object F(bool c) => c ? new Specimen { P = 1 } : null;")]
    [InlineData("void F(byte[] a, string[] s) { Array.Copy(a, 1, a, 0, 2); s.CopyTo(new object[1], 0); }")]
    [InlineData("static int[] a = { 1, 2, 3, 4 }; static int b = a[B.N]; class B { public const int N = 1; static int[] t = new int[1]; }")]
    [InlineData("int F(int x) { try { return 1 / x; } catch (Exception e) when (e.Message != null) { return 0; } finally { F(1); } }")]
    [InlineData(
        "int F(string s) => s switch { \"a\" => 1, \"b\" => 2, \"c\" => 3, \"aa\" => 4, \"ab\" => 5, \"ba\" => 6, \"bb\" => 7, _ => 0 };")]
    public void Code_that_the_interpreter_runs_correctly_passes(string members) => Assert.Empty(Check(members));

    [Theory]
    [InlineData("int x; void F() {{ {0} }}", "x += 1000;", 5000)]
    [InlineData("string F() => \"{0}\";", "0123456789", 6600)]
    [InlineData("long[] a = {{ 1, {0} }};", "2,", 7600)]
    public void An_assembly_is_refused_once_a_table_outgrows_16_bits(string template, string piece, int tooMany)
    {
        string Source(int count) => string.Format(null, template, string.Concat(Enumerable.Repeat(piece, count)));

        Assert.Equal([Rule.TooLarge], Check(Source(tooMany)));
        Assert.Empty(Check(Source(tooMany * 9 / 10)));
    }

    [Fact]
    public void A_build_against_dotnet_is_refused()
    {
        using ModuleDefinition module = ModuleDefinition.ReadModule(typeof(Core.Capture).Assembly.Location);

        Assert.Contains(
            DeviceGuard.Check(module),
            found => found.Rule == Rule.ForeignReference && found.Where.StartsWith("System.Runtime,", StringComparison.Ordinal));
    }

    [Fact]
    public void Every_rule_has_a_specimen() =>
        Assert.Equal([Rule.ForeignReference, Rule.TooLarge], Enum.GetValues<Rule>().Except(Faulty.Select((object[] row) => (Rule)row[0])));

    private static Rule[] Check(string members)
    {
        var compilation = CSharpCompilation.Create(
            "Specimen",
            [CSharpSyntaxTree.ParseText($"using System; class Specimen {{ {members} }}", new CSharpParseOptions(LanguageVersion.CSharp9))],
            [MetadataReference.CreateFromFile(DeviceBuilds.PathOf("mscorlib"))],
            new CSharpCompilationOptions(
                OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release, allowUnsafe: true));
        using var image = new MemoryStream();
        EmitResult result = compilation.Emit(image);
        Assert.True(result.Success, string.Join('\n', result.Diagnostics));

        image.Position = 0;
        using ModuleDefinition module = DeviceBuilds.Read(image);
        return [.. DeviceGuard.Check(module).Select(found => found.Rule)];
    }
}
