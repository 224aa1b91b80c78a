source_filename = "calls.frb"
target datalayout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-n8:16:32:64-S128"
target triple = "x86_64-pc-linux-gnu"

define internal noundef i64 @program(i64 %stack.budget) #0 {
variables:
  ; calls.frb:5 | new(parts, 2);
  %new.i = tail call ptr @aula_new(i32 2, i64 2, i64 8)  ; site 2 is calls.frb:5:3
  ; calls.frb:7 | print(share(parts, 0));
  store volatile i32 4, ptr @aula.caller.of.share, align 4  ; a note, from which a run-time error finds the chain of calls
  tail call void @aula_print_integer_and(i32 5, i64 3, i32 10)  ; site 5 is calls.frb:7:3
  ; calls.frb:8 | print(share(parts, 1));
  store volatile i32 6, ptr @aula.caller.of.share, align 4  ; a note, from which a run-time error finds the chain of calls
  ; calls.frb:1 | int share(*int parts, int at) { return 12 / parts[at]; }
  %target.i.i = getelementptr inbounds nuw i8, ptr %new.i, i64 8
  %value.value.i21.i = load i64, ptr %target.i.i, align 8
  %is.zero.i22.i = icmp eq i64 %value.value.i21.i, 0
  br i1 %is.zero.i22.i, label %trap.zero.i26.i, label %function.main.exit

trap.zero.i26.i:
  tail call void @aula_trap(i32 1, i32 5, i64 12, i64 0, i64 0)  ; site 1 is calls.frb:1:43; check 5 reports a division by zero, with the dividend
  unreachable

function.main.exit:
  %narrow.i23.i = trunc i64 %value.value.i21.i to i32
  %quotient.i24.i = udiv i32 12, %narrow.i23.i
  %wide.i25.i = zext nneg i32 %quotient.i24.i to i64
  ; calls.frb:8 | print(share(parts, 1));
  tail call void @aula_print_integer_and(i32 7, i64 %wide.i25.i, i32 10)  ; site 7 is calls.frb:8:3
  ; calls.frb:10 | }
  ret i64 0
}

define i32 @main() local_unnamed_addr #3 {
start:
  %start1 = tail call i32 @aula_start(ptr nonnull @aula.program)
  ret i32 %start1
}

; The runtime, which `aula emit runtime` writes
declare void @aula_trap(i32, i32, i64, i64, i64) local_unnamed_addr #1  ; (site, check, a, b, c) reports a run-time error and ends the program
declare noalias align 16 ptr @aula_new(i32, i64, i64) local_unnamed_addr #2  ; (site, count, bytes) gives zeroed elements of that many bytes each
declare void @aula_print_integer_and(i32, i64, i32) local_unnamed_addr #2  ; (site, value, byte) prints an integer and one character, such as a line end
declare i32 @aula_start(ptr) local_unnamed_addr #3  ; (program) runs the program on a guarded stack, and gives its exit status

; Data
@aula.caller.of.share = internal global i32 6
@aula.caller.of.main = internal global i32 8
; for each function: where it notes its call, and what a recursive call costs
@aula.functions = private unnamed_addr constant [3 x { ptr, i64 }] [{ ptr, i64 } zeroinitializer, { ptr, i64 } { ptr @aula.caller.of.share, i64 0 }, { ptr, i64 } { ptr @aula.caller.of.main, i64 0 }]
; for each site: file, line, column, width, source line, subject, its length, its declaration's site, function; texts are offsets into @aula.strings
@aula.sites = private unnamed_addr constant [90 x i32] [i32 0, i32 1, i32 45, i32 9, i32 10, i32 67, i32 5, i32 -1, i32 1, i32 0, i32 1, i32 43, i32 1, i32 10, i32 73, i32 0, i32 -1, i32 1, i32 0, i32 5, i32 3, i32 13, i32 74, i32 73, i32 0, i32 -1, i32 2, i32 0, i32 6, i32 3, i32 8, i32 91, i32 67, i32 5, i32 -1, i32 2, i32 0, i32 7, i32 9, i32 15, i32 73, i32 107, i32 5, i32 -1, i32 2, i32 0, i32 7, i32 3, i32 22, i32 113, i32 73, i32 0, i32 -1, i32 2, i32 0, i32 8, i32 9, i32 15, i32 73, i32 107, i32 5, i32 -1, i32 2, i32 0, i32 8, i32 3, i32 22, i32 139, i32 73, i32 0, i32 -1, i32 2, i32 0, i32 3, i32 5, i32 4, i32 73, i32 73, i32 0, i32 -1, i32 0, i32 0, i32 10, i32 1, i32 1, i32 165, i32 73, i32 0, i32 -1, i32 0]
@aula.strings = private unnamed_addr constant [167 x i8] c"calls.frb\00int share(*int parts, int at) { return 12 / parts[at]; }\00parts\00\00  new(parts, 2);\00  parts[0] = 4;\00share\00  print(share(parts, 0));\00  print(share(parts, 1));\00}\00"
; what the runtime is told: the entry, the tables above, and the settings
@aula.program = private unnamed_addr constant { ptr, ptr, ptr, ptr, ptr, ptr, i32, i32, i32, i32 } { ptr @program, ptr @aula.sites, ptr @aula.strings, ptr @aula.functions, ptr null, ptr null, i32 73, i32 -1, i32 0, i32 9 }

attributes #0 = { nounwind memory(readwrite, argmem: none, target_mem0: none, target_mem1: none) "inline-max-stacksize"="1024" "probe-stack"="inline-asm" }
attributes #1 = { cold noreturn nounwind memory(argmem: readwrite, inaccessiblemem: readwrite) }
attributes #2 = { nounwind memory(argmem: readwrite, inaccessiblemem: readwrite) }
attributes #3 = { nounwind }
!llvm.module.flags = !{!0}
!0 = !{i32 2, !"Debug Info Version", i32 3}
