source_filename = "calls.frb"
target datalayout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-n8:16:32:64-S128"
target triple = "x86_64-pc-linux-gnu"
%pointer = type { ptr, i32, i32, ptr }

define internal i64 @program(i64 %stack.budget) #0 {
variables:
  %result = alloca i64, align 8
  br label %start

start:
  ; calls.frb:3 | int main() {
  %main = call i64 @function.main()
  store i64 %main, ptr %result, align 8
  br label %return

return:
  ; calls.frb:10 | }
  %returned = load i64, ptr %result, align 8
  ret i64 %returned
}

define internal i64 @function.share(%pointer %parts.given, i64 %at.given) #0 {
variables:
  %result = alloca i64, align 8
  %parts = alloca %pointer, align 8
  %at = alloca i64, align 8
  br label %start

start:
  store %pointer %parts.given, ptr %parts, align 8
  store i64 %at.given, ptr %at, align 8
  ; calls.frb:1 | int share(*int parts, int at) { return 12 / parts[at]; }
  %parts.value = load %pointer, ptr %parts, align 8
  %at.value = load i64, ptr %at, align 8
  %start1 = extractvalue %pointer %parts.value, 0
  %offset = extractvalue %pointer %parts.value, 1
  %offset2 = zext i32 %offset to i64
  %length = extractvalue %pointer %parts.value, 2
  %length3 = zext i32 %length to i64
  %position = add i64 %at.value, %offset2
  %outside = icmp uge i64 %position, %length3
  br i1 %outside, label %trap.index, label %inside

inside:
  %target = getelementptr inbounds i64, ptr %start1, i64 %position
  %value.value = load i64, ptr %target, align 8
  %is.zero = icmp eq i64 %value.value, 0
  br i1 %is.zero, label %trap.zero, label %nonzero

nonzero:
  %truncated.remainder = srem i64 12, %value.value
  %inexact = icmp ne i64 %truncated.remainder, 0
  %signs = xor i64 %truncated.remainder, %value.value
  %signs.differ = icmp slt i64 %signs, 0
  %rounded.up = and i1 %inexact, %signs.differ
  %truncated = sdiv i64 12, %value.value
  %correction = zext i1 %rounded.up to i64
  %quotient = sub nsw i64 %truncated, %correction
  store i64 %quotient, ptr %result, align 8
  br label %return

return:
  %returned = load i64, ptr %result, align 8
  ret i64 %returned

trap.index:
  call void @aula_trap(i32 0, i32 11, i64 %at.value, i64 %offset2, i64 %length3)  ; site 0 is calls.frb:1:45; check 11 reports that `parts` is null or the index is outside, with the index, offset and length
  unreachable

trap.zero:
  call void @aula_trap(i32 1, i32 5, i64 12, i64 0, i64 0)  ; site 1 is calls.frb:1:43; check 5 reports a division by zero, with the dividend
  unreachable
}

define internal i64 @function.main() #0 {
variables:
  %result = alloca i64, align 8
  %parts = alloca %pointer, align 8
  br label %start

start:
  ; calls.frb:4 | *int parts;
  store %pointer zeroinitializer, ptr %parts, align 8
  ; calls.frb:5 | new(parts, 2);
  %new = call ptr @aula_new(i32 2, i64 2, i64 8)  ; site 2 is calls.frb:5:3
  %pointer = insertvalue %pointer poison, ptr %new, 0
  %pointer1 = insertvalue %pointer %pointer, i32 0, 1
  %pointer2 = insertvalue %pointer %pointer1, i32 2, 2
  %pointer3 = insertvalue %pointer %pointer2, ptr null, 3
  store %pointer %pointer3, ptr %parts, align 8
  ; calls.frb:6 | parts[0] = 4;
  %parts.value = load %pointer, ptr %parts, align 8
  %start4 = extractvalue %pointer %parts.value, 0
  %offset = extractvalue %pointer %parts.value, 1
  %offset5 = zext i32 %offset to i64
  %length = extractvalue %pointer %parts.value, 2
  %length6 = zext i32 %length to i64
  %position = add i64 0, %offset5
  %outside = icmp uge i64 %position, %length6
  br i1 %outside, label %trap.index, label %inside

inside:
  %target = getelementptr inbounds i64, ptr %start4, i64 %position
  store i64 4, ptr %target, align 8
  ; calls.frb:7 | print(share(parts, 0));
  %parts.value7 = load %pointer, ptr %parts, align 8
  store volatile i32 4, ptr @aula.caller.of.share, align 4  ; a note, from which a run-time error finds the chain of calls
  %share = call i64 @function.share(%pointer %parts.value7, i64 0)
  call void @aula_print_i64(i32 5, i64 %share)  ; site 5 is calls.frb:7:3
  call void @aula_print_literal(i32 5, ptr @literal, i64 1)  ; site 5 is calls.frb:7:3
  ; calls.frb:8 | print(share(parts, 1));
  %parts.value8 = load %pointer, ptr %parts, align 8
  store volatile i32 6, ptr @aula.caller.of.share, align 4  ; a note, from which a run-time error finds the chain of calls
  %share9 = call i64 @function.share(%pointer %parts.value8, i64 1)
  call void @aula_print_i64(i32 7, i64 %share9)  ; site 7 is calls.frb:8:3
  call void @aula_print_literal(i32 7, ptr @literal, i64 1)  ; site 7 is calls.frb:8:3
  ; calls.frb:9 | return 0;
  store i64 0, ptr %result, align 8
  br label %return

return:
  %returned = load i64, ptr %result, align 8
  ret i64 %returned

trap.index:
  ; calls.frb:6 | parts[0] = 4;
  call void @aula_trap(i32 3, i32 11, i64 0, i64 %offset5, i64 %length6)  ; site 3 is calls.frb:6:3; check 11 reports that `parts` is null or the index is outside, with the index, offset and length
  unreachable
}

define i32 @main() {
start:
  %start1 = call i32 @aula_start(ptr @aula.program)
  ret i32 %start1
}

; The runtime, which `aula emit runtime` writes
declare void @aula_trap(i32, i32, i64, i64, i64) #1  ; (site, check, a, b, c) reports a run-time error and ends the program
declare noalias align 16 ptr @aula_new(i32, i64, i64) #2  ; (site, count, bytes) gives zeroed elements of that many bytes each
declare void @aula_print_i64(i32, i64) #2  ; (site, value) prints an integer of 64 bits
declare void @aula_print_literal(i32, ptr, i64) #2  ; (site, bytes, length) prints a constant text
declare i32 @aula_start(ptr) #3  ; (program) runs the program on a guarded stack, and gives its exit status

; Data
@aula.caller.of.share = internal global i32 6
@literal = private unnamed_addr constant [1 x i8] c"\0A"
@aula.caller.of.main = internal global i32 8
; for each function: where it notes its call, and what a recursive call costs
@aula.functions = private unnamed_addr constant [3 x { ptr, i64 }] [{ ptr, i64 } zeroinitializer, { ptr, i64 } { ptr @aula.caller.of.share, i64 0 }, { ptr, i64 } { ptr @aula.caller.of.main, i64 0 }]
; for each site: file, line, column, width, source line, subject, its length, its declaration's site, function; texts are offsets into @aula.strings
@aula.sites = private unnamed_addr constant [90 x i32] [i32 0, i32 1, i32 45, i32 9, i32 10, i32 67, i32 5, i32 -1, i32 1, i32 0, i32 1, i32 43, i32 1, i32 10, i32 73, i32 0, i32 -1, i32 1, i32 0, i32 5, i32 3, i32 13, i32 74, i32 73, i32 0, i32 -1, i32 2, i32 0, i32 6, i32 3, i32 8, i32 91, i32 67, i32 5, i32 -1, i32 2, i32 0, i32 7, i32 9, i32 15, i32 73, i32 107, i32 5, i32 -1, i32 2, i32 0, i32 7, i32 3, i32 22, i32 113, i32 73, i32 0, i32 -1, i32 2, i32 0, i32 8, i32 9, i32 15, i32 73, i32 107, i32 5, i32 -1, i32 2, i32 0, i32 8, i32 3, i32 22, i32 139, i32 73, i32 0, i32 -1, i32 2, i32 0, i32 3, i32 5, i32 4, i32 73, i32 73, i32 0, i32 -1, i32 0, i32 0, i32 10, i32 1, i32 1, i32 165, i32 73, i32 0, i32 -1, i32 0]
@aula.strings = private unnamed_addr constant [167 x i8] c"calls.frb\00int share(*int parts, int at) { return 12 / parts[at]; }\00parts\00\00  new(parts, 2);\00  parts[0] = 4;\00share\00  print(share(parts, 0));\00  print(share(parts, 1));\00}\00"
; what the runtime is told: the entry, the tables above, and the settings
@aula.program = private unnamed_addr constant { ptr, ptr, ptr, ptr, ptr, ptr, i32, i32, i32, i32 } { ptr @program, ptr @aula.sites, ptr @aula.strings, ptr @aula.functions, ptr null, ptr null, i32 73, i32 -1, i32 0, i32 9 }

attributes #0 = { nounwind "inline-max-stacksize"="1024" "probe-stack"="inline-asm" }
attributes #1 = { cold noreturn nounwind memory(argmem: readwrite, inaccessiblemem: readwrite) }
attributes #2 = { nounwind memory(argmem: readwrite, inaccessiblemem: readwrite) }
attributes #3 = { nounwind }
!llvm.module.flags = !{!0}
!0 = !{i32 2, !"Debug Info Version", i32 3}
