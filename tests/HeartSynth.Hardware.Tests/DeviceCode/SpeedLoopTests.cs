using Mono.Cecil;
using Mono.Cecil.Cil;

namespace HeartSynth.Hardware.Tests.DeviceCode;

public sealed class SpeedLoopTests
{
    [Fact]
    public void The_self_test_knows_how_many_instructions_its_loop_has()
    {
        using ModuleDefinition module = DeviceBuilds.Read("HeartSynth.Firmware");
        TypeDefinition loop = module.GetType("HeartSynth.Firmware.Examination.SpeedLoop");
        var code = loop.Methods.Single(method => method.Name == "Spin").Body.Instructions;

        Instruction back = code.Single(instruction => instruction.OpCode.FlowControl == FlowControl.Cond_Branch);

        Assert.Equal(
            code.IndexOf(back) - code.IndexOf((Instruction)back.Operand) + 1,
            loop.Fields.Single(field => field.Name == "InstructionsPerTurn").Constant);
    }
}
