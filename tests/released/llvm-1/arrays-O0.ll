source_filename = "arrays.gusb"
target datalayout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-n8:16:32:64-S128"
target triple = "x86_64-pc-linux-gnu"

define internal i64 @program(i64 %stack.budget) #0 {
variables:
  %A = alloca [3 x i32], align 4
  %A.set = alloca [3 x i8], align 1
  %i = alloca i32, align 4
  %i.set = alloca i8, align 1
  %seen = alloca i8, align 1
  %seen.set = alloca i8, align 1
  br label %start

start:
  ; arrays.gusb:2 | declare A: array[1..3]; i: int; seen: bool
  call void @llvm.memset.p0.i64(ptr align 4 %A, i8 -128, i64 12, i1 false)  ; -2139062144, or -128 in each byte, marks an element that has no value
  call void @llvm.memset.p0.i64(ptr align 1 %A.set, i8 0, i64 3, i1 false)
  store i32 0, ptr %i, align 4
  store i8 0, ptr %i.set, align 1
  store i8 0, ptr %seen, align 1
  store i8 0, ptr %seen.set, align 1
  ; arrays.gusb:3 | read A;
  call void @aula_read_array(i32 0, ptr %A, ptr %A.set, i64 3)  ; site 0 is arrays.gusb:3:3
  ; arrays.gusb:4 | read seen;
  %read_bool = call i32 @aula_read_bool(i32 1, i32 1, i32 1)  ; site 1 is arrays.gusb:4:3; notation 1 is true/false; portion 1 is a line
  %narrow = trunc i32 %read_bool to i1
  %byte = zext i1 %narrow to i8
  store i8 %byte, ptr %seen, align 1
  store i8 1, ptr %seen.set, align 1
  ; arrays.gusb:5 | read i;
  %read_i32 = call i32 @aula_read_i32(i32 2, i32 1)  ; site 2 is arrays.gusb:5:3; portion 1 is a line
  store i32 %read_i32, ptr %i, align 4
  store i8 1, ptr %i.set, align 1
  ; arrays.gusb:6 | A := A(2 : A[1] + A[3]);
  %A.element = getelementptr inbounds i32, ptr %A, i64 0
  %A.value = load i32, ptr %A.element, align 4
  %is.mark = icmp eq i32 %A.value, -2139062144  ; -2139062144, or -128 in each byte, marks an element that has no value
  br i1 %is.mark, label %consult.flag, label %consult.flag.end, !prof !1

consult.flag:
  %A.flag = getelementptr inbounds i8, ptr %A.set, i64 0
  %is.set = load i8, ptr %A.flag, align 1
  %is.set1 = trunc i8 %is.set to i1
  %unset = xor i1 %is.set1, true
  br i1 %unset, label %trap.unset, label %has.value

has.value:
  br label %consult.flag.end

consult.flag.end:
  %A.element2 = getelementptr inbounds i32, ptr %A, i64 2
  %A.value3 = load i32, ptr %A.element2, align 4
  %is.mark4 = icmp eq i32 %A.value3, -2139062144  ; -2139062144, or -128 in each byte, marks an element that has no value
  br i1 %is.mark4, label %consult.flag5, label %consult.flag.end6, !prof !1

consult.flag5:
  %A.flag7 = getelementptr inbounds i8, ptr %A.set, i64 2
  %is.set8 = load i8, ptr %A.flag7, align 1
  %is.set9 = trunc i8 %is.set8 to i1
  %unset10 = xor i1 %is.set9, true
  br i1 %unset10, label %trap.unset12, label %has.value11

has.value11:
  br label %consult.flag.end6

consult.flag.end6:
  %sum.checked = call { i32, i1 } @llvm.sadd.with.overflow.i32(i32 %A.value, i32 %A.value3)
  %sum = extractvalue { i32, i1 } %sum.checked, 0
  %overflows = extractvalue { i32, i1 } %sum.checked, 1
  br i1 %overflows, label %trap.overflow, label %fits

fits:
  %A.element14 = getelementptr inbounds i32, ptr %A, i64 1
  store i32 %sum, ptr %A.element14, align 4
  %is.mark15 = icmp eq i32 %sum, -2139062144  ; -2139062144, or -128 in each byte, marks an element that has no value
  br i1 %is.mark15, label %raise.flag, label %raise.flag.end, !prof !1

raise.flag:
  %A.flag16 = getelementptr inbounds i8, ptr %A.set, i64 1
  store i8 1, ptr %A.flag16, align 1
  br label %raise.flag.end

raise.flag.end:
  ; arrays.gusb:7 | println A;
  %first_unset = call i64 @aula_first_unset(ptr %A, i32 4, ptr %A.set, i64 3)
  %incomplete = icmp ne i64 %first_unset, 3
  %index = add i64 %first_unset, 1
  br i1 %incomplete, label %trap.unset18, label %has.value17

has.value17:
  call void @aula_print_array(i32 8, ptr %A, i32 4, i64 3, i64 1)  ; site 8 is arrays.gusb:7:3
  call void @aula_print_literal(i32 8, ptr @literal, i64 1)  ; site 8 is arrays.gusb:7:3
  ; arrays.gusb:8 | println "seen: " || seen;
  %seen.is.set = load i8, ptr %seen.set, align 1
  %seen.is.set19 = trunc i8 %seen.is.set to i1
  %unset20 = xor i1 %seen.is.set19, true
  br i1 %unset20, label %trap.unset22, label %has.value21

has.value21:
  %seen.value = load i8, ptr %seen, align 1
  %seen.value23 = trunc i8 %seen.value to i1
  call void @aula_print_literal(i32 11, ptr @literal.1, i64 6)  ; site 11 is arrays.gusb:8:3
  %flag = zext i1 %seen.value23 to i32
  call void @aula_print_bool(i32 11, i32 %flag, i32 1)  ; site 11 is arrays.gusb:8:3; notation 1 is true/false
  call void @aula_print_literal(i32 11, ptr @literal, i64 1)  ; site 11 is arrays.gusb:8:3
  ; arrays.gusb:9 | println A[i]
  %i.is.set = load i8, ptr %i.set, align 1
  %i.is.set24 = trunc i8 %i.is.set to i1
  %unset25 = xor i1 %i.is.set24, true
  br i1 %unset25, label %trap.unset27, label %has.value26

has.value26:
  %i.value = load i32, ptr %i, align 4
  %position = sub i32 %i.value, 1
  %outside = icmp ugt i32 %position, 2
  br i1 %outside, label %trap.index, label %inside

inside:
  %wide29 = sext i32 %i.value to i64
  %position30 = sub nsw i64 %wide29, 1
  %A.element31 = getelementptr inbounds i32, ptr %A, i64 %position30
  %A.value32 = load i32, ptr %A.element31, align 4
  %is.mark33 = icmp eq i32 %A.value32, -2139062144  ; -2139062144, or -128 in each byte, marks an element that has no value
  br i1 %is.mark33, label %consult.flag34, label %consult.flag.end35, !prof !1

consult.flag34:
  %A.flag36 = getelementptr inbounds i8, ptr %A.set, i64 %position30
  %is.set37 = load i8, ptr %A.flag36, align 1
  %is.set38 = trunc i8 %is.set37 to i1
  %unset39 = xor i1 %is.set38, true
  br i1 %unset39, label %trap.unset41, label %has.value40

has.value40:
  br label %consult.flag.end35

consult.flag.end35:
  call void @aula_print_i32(i32 16, i32 %A.value32)  ; site 16 is arrays.gusb:9:3
  call void @aula_print_literal(i32 16, ptr @literal, i64 1)  ; site 16 is arrays.gusb:9:3
  br label %return

return:
  ; arrays.gusb:10 | ]|
  ret i64 0

trap.unset:
  ; arrays.gusb:6 | A := A(2 : A[1] + A[3]);
  call void @aula_trap(i32 4, i32 14, i64 1, i64 0, i64 0)  ; site 4 is arrays.gusb:6:14; check 14 reports that an element of `A` has no value, with its index
  unreachable

trap.unset12:
  call void @aula_trap(i32 5, i32 14, i64 3, i64 0, i64 0)  ; site 5 is arrays.gusb:6:21; check 14 reports that an element of `A` has no value, with its index
  unreachable

trap.overflow:
  %wide = sext i32 %sum to i64
  %wide13 = sext i32 %A.value3 to i64
  call void @aula_trap(i32 6, i32 0, i64 %wide, i64 %wide13, i64 32)  ; site 6 is arrays.gusb:6:19; check 0 reports an overflow in `+`, with its wrapped result, right operand and bits
  unreachable

trap.unset18:
  ; arrays.gusb:7 | println A;
  call void @aula_trap(i32 7, i32 14, i64 %index, i64 0, i64 0)  ; site 7 is arrays.gusb:7:11; check 14 reports that an element of `A` has no value, with its index
  unreachable

trap.unset22:
  ; arrays.gusb:8 | println "seen: " || seen;
  call void @aula_trap(i32 10, i32 13, i64 0, i64 0, i64 0)  ; site 10 is arrays.gusb:8:23; check 13 reports that `seen` is read before it has a value
  unreachable

trap.unset27:
  ; arrays.gusb:9 | println A[i]
  call void @aula_trap(i32 13, i32 13, i64 0, i64 0, i64 0)  ; site 13 is arrays.gusb:9:13; check 13 reports that `i` is read before it has a value
  unreachable

trap.index:
  %wide28 = sext i32 %i.value to i64
  call void @aula_trap(i32 14, i32 10, i64 %wide28, i64 1, i64 3)  ; site 14 is arrays.gusb:9:13; check 10 reports an index outside `A`, with that index, the first and the last
  unreachable

trap.unset41:
  %wide42 = sext i32 %i.value to i64
  call void @aula_trap(i32 15, i32 14, i64 %wide42, i64 0, i64 0)  ; site 15 is arrays.gusb:9:11; check 14 reports that an element of `A` has no value, with its index
  unreachable
}

define i32 @main() {
start:
  %start1 = call i32 @aula_start(ptr @aula.program)
  ret i32 %start1
}

; The runtime, which `aula emit runtime` writes
declare void @llvm.memset.p0.i64(ptr writeonly captures(none), i8, i64, i1 immarg) #1
declare void @aula_read_array(i32, ptr, ptr, i64) #2  ; (site, elements, flags, length) reads a line of integers into an array
declare i32 @aula_read_bool(i32, i32, i32) #2  ; (site, notation, portion) reads until it gets a boolean
declare i32 @aula_read_i32(i32, i32) #2  ; (site, portion) reads until it gets an integer of 32 bits
declare void @aula_trap(i32, i32, i64, i64, i64) #3  ; (site, check, a, b, c) reports a run-time error and ends the program
declare { i32, i1 } @llvm.sadd.with.overflow.i32(i32, i32) #4
declare i64 @aula_first_unset(ptr, i32, ptr, i64) #5  ; (elements, width, flags, length) finds the first element that has no value
declare void @aula_print_array(i32, ptr, i32, i64, i64) #2  ; (site, elements, width, length, first) prints an array with its indices
declare void @aula_print_literal(i32, ptr, i64) #2  ; (site, bytes, length) prints a constant text
declare void @aula_print_bool(i32, i32, i32) #2  ; (site, value, notation) prints a boolean
declare void @aula_print_i32(i32, i32) #2  ; (site, value) prints an integer of 32 bits
declare i32 @aula_start(ptr) #6  ; (program) runs the program on a guarded stack, and gives its exit status

; Data
@literal = private unnamed_addr constant [1 x i8] c"\0A"
@literal.1 = private unnamed_addr constant [6 x i8] c"seen: "
; for each function: where it notes its call, and what a recursive call costs
@aula.functions = private unnamed_addr constant [1 x { ptr, i64 }] zeroinitializer
; for each site: file, line, column, width, source line, subject, its length, its declaration's site, function; texts are offsets into @aula.strings
@aula.sites = private unnamed_addr constant [162 x i32] [i32 0, i32 3, i32 3, i32 6, i32 12, i32 22, i32 11, i32 -1, i32 0, i32 0, i32 4, i32 3, i32 9, i32 34, i32 47, i32 4, i32 -1, i32 0, i32 0, i32 5, i32 3, i32 6, i32 52, i32 62, i32 3, i32 -1, i32 0, i32 0, i32 2, i32 11, i32 1, i32 66, i32 66, i32 0, i32 -1, i32 0, i32 0, i32 6, i32 14, i32 4, i32 67, i32 94, i32 1, i32 3, i32 0, i32 0, i32 6, i32 21, i32 4, i32 67, i32 94, i32 1, i32 3, i32 0, i32 0, i32 6, i32 19, i32 1, i32 67, i32 66, i32 0, i32 -1, i32 0, i32 0, i32 7, i32 11, i32 1, i32 96, i32 94, i32 1, i32 3, i32 0, i32 0, i32 7, i32 3, i32 9, i32 96, i32 66, i32 0, i32 -1, i32 0, i32 0, i32 2, i32 35, i32 4, i32 66, i32 66, i32 0, i32 -1, i32 0, i32 0, i32 8, i32 23, i32 4, i32 109, i32 137, i32 4, i32 9, i32 0, i32 0, i32 8, i32 3, i32 24, i32 109, i32 66, i32 0, i32 -1, i32 0, i32 0, i32 2, i32 27, i32 1, i32 66, i32 66, i32 0, i32 -1, i32 0, i32 0, i32 9, i32 13, i32 1, i32 142, i32 157, i32 1, i32 12, i32 0, i32 0, i32 9, i32 13, i32 1, i32 142, i32 94, i32 1, i32 -1, i32 0, i32 0, i32 9, i32 11, i32 4, i32 142, i32 94, i32 1, i32 3, i32 0, i32 0, i32 9, i32 3, i32 12, i32 142, i32 66, i32 0, i32 -1, i32 0, i32 0, i32 10, i32 1, i32 2, i32 159, i32 66, i32 0, i32 -1, i32 0]
@aula.strings = private unnamed_addr constant [162 x i8] c"arrays.gusb\00  read A;\00array[1..3]\00  read seen;\00bool\00  read i;\00int\00\00  A := A(2 : A[1] + A[3]);\00A\00  println A;\00  println \22seen: \22 || seen;\00seen\00  println A[i]\00i\00]|\00"
; what the runtime is told: the entry, the tables above, and the settings
@aula.program = private unnamed_addr constant { ptr, ptr, ptr, ptr, ptr, ptr, i32, i32, i32, i32 } { ptr @program, ptr @aula.sites, ptr @aula.strings, ptr @aula.functions, ptr null, ptr null, i32 66, i32 -1, i32 0, i32 17 }

attributes #0 = { nounwind "inline-max-stacksize"="1024" "probe-stack"="inline-asm" }
attributes #1 = { nocallback nofree nounwind willreturn memory(argmem: write) }
attributes #2 = { nounwind memory(argmem: readwrite, inaccessiblemem: readwrite) }
attributes #3 = { cold noreturn nounwind memory(argmem: readwrite, inaccessiblemem: readwrite) }
attributes #4 = { nocallback nocreateundeforpoison nofree nosync nounwind speculatable willreturn memory(none) }
attributes #5 = { nounwind willreturn memory(argmem: read) }
attributes #6 = { nounwind }
!llvm.module.flags = !{!0}
!0 = !{i32 2, !"Debug Info Version", i32 3}
!1 = !{!"branch_weights", i32 1, i32 2000}
