source_filename = "arrays.gusb"
target datalayout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-n8:16:32:64-S128"
target triple = "x86_64-pc-linux-gnu"

define internal noundef i64 @program(i64 %stack.budget) #0 {
variables:
  %A = alloca [3 x i32], align 4
  ; arrays.gusb:2 | declare A: array[1..3]; i: int; seen: bool
  call void @llvm.memset.p0.i64(ptr noundef nonnull align 4 dereferenceable(12) %A, i8 0, i64 12, i1 false)
  ; arrays.gusb:3 | read A;
  call void @aula_read_array(i32 0, ptr nonnull %A, ptr null, i64 3)  ; site 0 is arrays.gusb:3:3
  ; arrays.gusb:4 | read seen;
  %read_bool = call i32 @aula_read_bool(i32 1, i32 1, i32 1)  ; site 1 is arrays.gusb:4:3; notation 1 is true/false; portion 1 is a line
  ; arrays.gusb:5 | read i;
  %read_i32 = call i32 @aula_read_i32(i32 2, i32 1)  ; site 2 is arrays.gusb:5:3; portion 1 is a line
  ; arrays.gusb:6 | A := A(2 : A[1] + A[3]);
  %A.value = load i32, ptr %A, align 4
  %element2 = getelementptr inbounds nuw i8, ptr %A, i64 8
  %A.value3 = load i32, ptr %element2, align 4
  %sum.checked = call { i32, i1 } @llvm.sadd.with.overflow.i32(i32 %A.value, i32 %A.value3)
  %sum = extractvalue { i32, i1 } %sum.checked, 0
  %overflows = extractvalue { i32, i1 } %sum.checked, 1
  br i1 %overflows, label %trap.overflow, label %fits

fits:
  %element = getelementptr inbounds nuw i8, ptr %A, i64 4
  store i32 %sum, ptr %element, align 4
  ; arrays.gusb:7 | println A;
  call void @aula_print_array(i32 4, ptr nonnull %A, i32 4, i64 3, i64 1)  ; site 4 is arrays.gusb:7:3
  call void @aula_print_literal(i32 4, ptr nonnull @literal, i64 1)  ; site 4 is arrays.gusb:7:3
  ; arrays.gusb:8 | println "seen: " || seen;
  call void @aula_print_literal(i32 5, ptr nonnull @literal.1, i64 6)  ; site 5 is arrays.gusb:8:3
  %flag = and i32 %read_bool, 1
  call void @aula_print_bool(i32 5, i32 %flag, i32 1)  ; site 5 is arrays.gusb:8:3; notation 1 is true/false
  call void @aula_print_literal(i32 5, ptr nonnull @literal, i64 1)  ; site 5 is arrays.gusb:8:3
  ; arrays.gusb:9 | println A[i]
  %0 = add i32 %read_i32, -4
  %outside = icmp ult i32 %0, -3
  br i1 %outside, label %trap.index, label %inside

inside:
  %wide7 = zext nneg i32 %read_i32 to i64
  %1 = getelementptr i32, ptr %A, i64 %wide7
  %element9 = getelementptr i8, ptr %1, i64 -4
  %A.value10 = load i32, ptr %element9, align 4
  %wide11 = sext i32 %A.value10 to i64
  call void @aula_print_integer_and(i32 7, i64 %wide11, i32 10)  ; site 7 is arrays.gusb:9:3
  ; arrays.gusb:10 | ]|
  ret i64 0

trap.overflow:
  ; arrays.gusb:6 | A := A(2 : A[1] + A[3]);
  %wide = sext i32 %sum to i64
  %wide4 = sext i32 %A.value3 to i64
  call void @aula_trap(i32 3, i32 0, i64 %wide, i64 %wide4, i64 32)  ; site 3 is arrays.gusb:6:19; check 0 reports an overflow in `+`, with its wrapped result, right operand and bits
  unreachable

trap.index:
  ; arrays.gusb:9 | println A[i]
  %wide6 = sext i32 %read_i32 to i64
  call void @aula_trap(i32 6, i32 10, i64 %wide6, i64 1, i64 3)  ; site 6 is arrays.gusb:9:13; check 10 reports an index outside `A`, with that index, the first and the last
  unreachable
}

define i32 @main() local_unnamed_addr #5 {
start:
  %start1 = tail call i32 @aula_start(ptr nonnull @aula.program)
  ret i32 %start1
}

; The runtime, which `aula emit runtime` writes
declare void @llvm.memset.p0.i64(ptr writeonly captures(none), i8, i64, i1 immarg) #1
declare void @aula_read_array(i32, ptr, ptr, i64) local_unnamed_addr #2  ; (site, elements, flags, length) reads a line of integers into an array
declare i32 @aula_read_bool(i32, i32, i32) local_unnamed_addr #2  ; (site, notation, portion) reads until it gets a boolean
declare i32 @aula_read_i32(i32, i32) local_unnamed_addr #2  ; (site, portion) reads until it gets an integer of 32 bits
declare { i32, i1 } @llvm.sadd.with.overflow.i32(i32, i32) #3
declare void @aula_trap(i32, i32, i64, i64, i64) local_unnamed_addr #4  ; (site, check, a, b, c) reports a run-time error and ends the program
declare void @aula_print_array(i32, ptr, i32, i64, i64) local_unnamed_addr #2  ; (site, elements, width, length, first) prints an array with its indices
declare void @aula_print_literal(i32, ptr, i64) local_unnamed_addr #2  ; (site, bytes, length) prints a constant text
declare void @aula_print_bool(i32, i32, i32) local_unnamed_addr #2  ; (site, value, notation) prints a boolean
declare void @aula_print_integer_and(i32, i64, i32) local_unnamed_addr #2  ; (site, value, byte) prints an integer and one character, such as a line end
declare i32 @aula_start(ptr) local_unnamed_addr #5  ; (program) runs the program on a guarded stack, and gives its exit status

; Data
@literal = private unnamed_addr constant [1 x i8] c"\0A"
@literal.1 = private unnamed_addr constant [6 x i8] c"seen: "
; for each function: where it notes its call, and what a recursive call costs
@aula.functions = private unnamed_addr constant [1 x { ptr, i64 }] zeroinitializer
; for each site: file, line, column, width, source line, subject, its length, its declaration's site, function; texts are offsets into @aula.strings
@aula.sites = private unnamed_addr constant [81 x i32] [i32 0, i32 3, i32 3, i32 6, i32 12, i32 22, i32 11, i32 -1, i32 0, i32 0, i32 4, i32 3, i32 9, i32 34, i32 47, i32 4, i32 -1, i32 0, i32 0, i32 5, i32 3, i32 6, i32 52, i32 62, i32 3, i32 -1, i32 0, i32 0, i32 6, i32 19, i32 1, i32 66, i32 93, i32 0, i32 -1, i32 0, i32 0, i32 7, i32 3, i32 9, i32 94, i32 93, i32 0, i32 -1, i32 0, i32 0, i32 8, i32 3, i32 24, i32 107, i32 93, i32 0, i32 -1, i32 0, i32 0, i32 9, i32 13, i32 1, i32 135, i32 150, i32 1, i32 -1, i32 0, i32 0, i32 9, i32 3, i32 12, i32 135, i32 93, i32 0, i32 -1, i32 0, i32 0, i32 10, i32 1, i32 2, i32 152, i32 93, i32 0, i32 -1, i32 0]
@aula.strings = private unnamed_addr constant [155 x i8] c"arrays.gusb\00  read A;\00array[1..3]\00  read seen;\00bool\00  read i;\00int\00  A := A(2 : A[1] + A[3]);\00\00  println A;\00  println \22seen: \22 || seen;\00  println A[i]\00A\00]|\00"
; what the runtime is told: the entry, the tables above, and the settings
@aula.program = private unnamed_addr constant { ptr, ptr, ptr, ptr, ptr, ptr, i32, i32, i32, i32 } { ptr @program, ptr @aula.sites, ptr @aula.strings, ptr @aula.functions, ptr null, ptr null, i32 93, i32 -1, i32 0, i32 8 }

attributes #0 = { nounwind memory(readwrite, target_mem0: none, target_mem1: none) "inline-max-stacksize"="1024" "probe-stack"="inline-asm" }
attributes #1 = { mustprogress nocallback nofree nounwind willreturn memory(argmem: write) }
attributes #2 = { nounwind memory(argmem: readwrite, inaccessiblemem: readwrite) }
attributes #3 = { mustprogress nocallback nocreateundeforpoison nofree nosync nounwind speculatable willreturn memory(none) }
attributes #4 = { cold noreturn nounwind memory(argmem: readwrite, inaccessiblemem: readwrite) }
attributes #5 = { nounwind }
!llvm.module.flags = !{!0}
!0 = !{i32 2, !"Debug Info Version", i32 3}
