using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace HeartSynth.Benchmarks.Device;

/// <summary>Rewrites a nanoFramework assembly so that .NET runs it, and each basic block reports its length.</summary>
internal static class Instrumenter
{
    private const string HelperNamespace = "HeartSynth.Core.Numerics";

    /// <param name="path">The assembly.</param>
    /// <param name="types">Gains the name of each type, at the index that its blocks report.</param>
    public static MemoryStream Rewrite(string path, List<string> types)
    {
        var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(Path.GetDirectoryName(path));
        using var module = ModuleDefinition.ReadModule(path, new ReaderParameters { AssemblyResolver = resolver });
        MethodReference hit = Hit(module);
        foreach (TypeDefinition type in module.GetTypes())
        {
            types.Add(type.FullName);
            Open(type);
            foreach (MethodDefinition method in type.Methods.Where(method => method.HasBody))
            {
                Instrument(method.Body, hit, type.Namespace == HelperNamespace ? -1 : types.Count - 1);
            }
        }

        AssemblyNameReference mscorlib = module.AssemblyReferences.Single(reference => reference.Name == "mscorlib");
        mscorlib.Version = new Version(4, 0, 0, 0);
        mscorlib.PublicKeyToken = Convert.FromHexString("B77A5C561934E089");
        var image = new MemoryStream();
        module.Write(image);
        image.Position = 0;
        return image;
    }

    private static MethodReference Hit(ModuleDefinition module)
    {
        Type counter = typeof(InstructionCounter);
        var assembly = AssemblyNameReference.Parse(counter.Assembly.FullName);
        module.AssemblyReferences.Add(assembly);
        return new MethodReference(
            nameof(InstructionCounter.Hit), module.TypeSystem.Void, new TypeReference(counter.Namespace, counter.Name, module, assembly))
        {
            Parameters = { new ParameterDefinition(module.TypeSystem.Int32), new ParameterDefinition(module.TypeSystem.Int32) },
        };
    }

    /// <summary>The host's assemblies are friends of the .NET build only, so here what is internal is made public.</summary>
    private static void Open(TypeDefinition type)
    {
        if (type.IsNotPublic && type.Name != "<Module>")
        {
            type.IsPublic = true;
        }

        type.Fields.Where(field => field.IsAssembly).ToList().ForEach(field => field.IsPublic = true);
        type.Methods.Where(method => method.IsAssembly).ToList().ForEach(method => method.IsPublic = true);
    }

    private static void Instrument(MethodBody body, MethodReference hit, int type)
    {
        body.SimplifyMacros();
        Instruction[] code = [.. body.Instructions];
        HashSet<Instruction> leaders =
        [
            code[0],
            .. code.SelectMany(instruction =>
                instruction.Operand as Instruction[] ?? (instruction.Operand is Instruction target ? [target] : [])),
            .. code.Where(instruction => instruction.OpCode.FlowControl is not (FlowControl.Next or FlowControl.Meta))
                .Select(instruction => instruction.Next),
        ];
        int[] starts = [.. Enumerable.Range(0, code.Length).Where(index => leaders.Contains(code[index])), code.Length];
        ILProcessor il = body.GetILProcessor();
        foreach ((int start, int end) in starts.Zip(starts[1..]))
        {
            // The leader itself becomes the probe's first instruction, so that whatever points at it still does.
            Instruction leader = code[start], original = il.Create(OpCodes.Nop);
            (original.OpCode, original.Operand) = (leader.OpCode, leader.Operand);
            (leader.OpCode, leader.Operand) = (OpCodes.Ldc_I4, type);
            il.InsertAfter(leader, original);
            il.InsertAfter(leader, il.Create(OpCodes.Call, hit));
            il.InsertAfter(leader, il.Create(OpCodes.Ldc_I4, end - start));
        }
    }
}
