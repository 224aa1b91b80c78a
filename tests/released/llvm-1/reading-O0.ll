source_filename = "reading.eda"
target datalayout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-n8:16:32:64-S128"
target triple = "x86_64-pc-linux-gnu"
%text = type { ptr, i64 }

define internal i64 @program(i64 %stack.budget) #0 {
variables:
  %name = alloca %text, align 8
  store %text zeroinitializer, ptr %name, align 8
  %mark = alloca double, align 8
  %count = alloca i64, align 8
  br label %start

start:
  ; reading.eda:1 | string name := Read()
  %old = load %text, ptr %name, align 8
  %bytes = extractvalue %text %old, 0
  %length = extractvalue %text %old, 1
  call void @aula_text_release(ptr %bytes, i64 %length)
  store %text zeroinitializer, ptr %name, align 8
  store double 0.000000e+00, ptr %mark, align 8
  store i64 0, ptr %count, align 8
  %read_text = call %text @aula_read_text(i32 0)  ; site 0 is reading.eda:1:16
  %old1 = load %text, ptr %name, align 8
  %bytes2 = extractvalue %text %old1, 0
  %length3 = extractvalue %text %old1, 1
  call void @aula_text_release(ptr %bytes2, i64 %length3)
  store %text %read_text, ptr %name, align 8
  ; reading.eda:2 | float mark := Read()
  %read_float = call double @aula_read_float(i32 1, i32 0)  ; site 1 is reading.eda:2:15; portion 0 is a word
  store double %read_float, ptr %mark, align 8
  ; reading.eda:3 | int count := Read()
  %read_i64 = call i64 @aula_read_i64(i32 2, i32 0)  ; site 2 is reading.eda:3:14; portion 0 is a word
  store i64 %read_i64, ptr %count, align 8
  ; reading.eda:4 | Print(name)
  %name.value = load %text, ptr %name, align 8
  %bytes4 = extractvalue %text %name.value, 0
  %length5 = extractvalue %text %name.value, 1
  call void @aula_text_retain(ptr %bytes4, i64 %length5)
  %bytes6 = extractvalue %text %name.value, 0
  %length7 = extractvalue %text %name.value, 1
  call void @aula_print_text(i32 3, ptr %bytes6, i64 %length7)  ; site 3 is reading.eda:4:1
  call void @aula_print_literal(i32 3, ptr @literal, i64 1)  ; site 3 is reading.eda:4:1
  ; reading.eda:5 | Print(mark / count)
  %mark.value = load double, ptr %mark, align 8
  %count.value = load i64, ptr %count, align 8
  %float = sitofp i64 %count.value to double
  %is.zero = fcmp oeq double %float, 0.000000e+00
  br i1 %is.zero, label %trap.zero, label %nonzero

nonzero:
  %quotient = fdiv double %mark.value, %float
  call void @aula_print_float(i32 5, double %quotient, i32 3)  ; site 5 is reading.eda:5:1; notation 3 is %.6g
  call void @aula_print_literal(i32 5, ptr @literal, i64 1)  ; site 5 is reading.eda:5:1
  br label %return

return:
  %old8 = load %text, ptr %name, align 8
  %bytes9 = extractvalue %text %old8, 0
  %length10 = extractvalue %text %old8, 1
  call void @aula_text_release(ptr %bytes9, i64 %length10)
  ret i64 0

trap.zero:
  %bits = bitcast double %mark.value to i64
  call void @aula_trap(i32 4, i32 7, i64 %bits, i64 0, i64 0)  ; site 4 is reading.eda:5:12; check 7 reports a division by zero, with the dividend
  unreachable
}

define i32 @main() {
start:
  %start1 = call i32 @aula_start(ptr @aula.program)
  ret i32 %start1
}

; The runtime, which `aula emit runtime` writes
declare void @aula_text_release(ptr, i64) #1  ; (bytes, length) counts one owner less, and frees a string that has none
declare %text @aula_read_text(i32) #1  ; (site) reads the rest of a line
declare double @aula_read_float(i32, i32) #1  ; (site, portion) reads until it gets a float
declare i64 @aula_read_i64(i32, i32) #1  ; (site, portion) reads until it gets an integer of 64 bits
declare void @aula_text_retain(ptr, i64) #1  ; (bytes, length) counts one more owner of a string
declare void @aula_print_text(i32, ptr, i64) #1  ; (site, bytes, length) prints a string, and releases it
declare void @aula_print_literal(i32, ptr, i64) #1  ; (site, bytes, length) prints a constant text
declare void @aula_trap(i32, i32, i64, i64, i64) #2  ; (site, check, a, b, c) reports a run-time error and ends the program
declare void @aula_print_float(i32, double, i32) #1  ; (site, value, notation) prints a float
declare i32 @aula_start(ptr) #3  ; (program) runs the program on a guarded stack, and gives its exit status

; Data
@literal = private unnamed_addr constant [1 x i8] c"\0A"
; for each function: where it notes its call, and what a recursive call costs
@aula.functions = private unnamed_addr constant [1 x { ptr, i64 }] zeroinitializer
; for each site: file, line, column, width, source line, subject, its length, its declaration's site, function; texts are offsets into @aula.strings
@aula.sites = private unnamed_addr constant [63 x i32] [i32 0, i32 1, i32 16, i32 6, i32 12, i32 34, i32 6, i32 -1, i32 0, i32 0, i32 2, i32 15, i32 6, i32 41, i32 62, i32 5, i32 -1, i32 0, i32 0, i32 3, i32 14, i32 6, i32 68, i32 88, i32 3, i32 -1, i32 0, i32 0, i32 4, i32 1, i32 11, i32 92, i32 104, i32 0, i32 -1, i32 0, i32 0, i32 5, i32 12, i32 1, i32 105, i32 104, i32 0, i32 -1, i32 0, i32 0, i32 5, i32 1, i32 19, i32 105, i32 104, i32 0, i32 -1, i32 0, i32 0, i32 5, i32 20, i32 0, i32 105, i32 104, i32 0, i32 -1, i32 0]
@aula.strings = private unnamed_addr constant [125 x i8] c"reading.eda\00string name := Read()\00string\00float mark := Read()\00float\00int count := Read()\00int\00Print(name)\00\00Print(mark / count)\00"
; what the runtime is told: the entry, the tables above, and the settings
@aula.program = private unnamed_addr constant { ptr, ptr, ptr, ptr, ptr, ptr, i32, i32, i32, i32 } { ptr @program, ptr @aula.sites, ptr @aula.strings, ptr @aula.functions, ptr null, ptr null, i32 104, i32 -1, i32 0, i32 6 }

attributes #0 = { nounwind "inline-max-stacksize"="1024" "probe-stack"="inline-asm" }
attributes #1 = { nounwind memory(argmem: readwrite, inaccessiblemem: readwrite) }
attributes #2 = { cold noreturn nounwind memory(argmem: readwrite, inaccessiblemem: readwrite) }
attributes #3 = { nounwind }
!llvm.module.flags = !{!0}
!0 = !{i32 2, !"Debug Info Version", i32 3}
