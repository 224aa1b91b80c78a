source_filename = "texts.sbs"
target datalayout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-n8:16:32:64-S128"
target triple = "x86_64-pc-linux-gnu"
%text = type { ptr, i64 }

define internal i64 @program(i64 %stack.budget) #0 {
variables:
  br label %start

start:
  ; texts.sbs:1 | Principal() {
  call void @function.Principal()
  br label %return

return:
  ret i64 0
}

define internal void @function.Principal() #0 {
variables:
  %word = alloca %text, align 8
  store %text zeroinitializer, ptr %word, align 8
  %i = alloca double, align 8
  %argument = alloca %text, align 8
  store %text zeroinitializer, ptr %argument, align 8
  %argument16 = alloca i8, align 1
  %argument22 = alloca double, align 8
  br label %start

start:
  ; texts.sbs:2 | String word = "";
  %old = load %text, ptr %word, align 8
  %bytes = extractvalue %text %old, 0
  %length = extractvalue %text %old, 1
  call void @aula_text_release(ptr %bytes, i64 %length)
  store %text { ptr getelementptr inbounds (i64, ptr @text, i64 3), i64 0 }, ptr %word, align 8
  ; texts.sbs:3 | Para (Number i = 1; i <= 3; ++) { word = word + 2 ^ i; }
  store double 1.000000e+00, ptr %i, align 8
  br label %para.test

para.test:
  %i.value = load double, ptr %i, align 8
  %at.most = fcmp ole double %i.value, 3.000000e+00
  br i1 %at.most, label %para.body, label %para.end

para.body:
  %word.value = load %text, ptr %word, align 8
  %bytes1 = extractvalue %text %word.value, 0
  %length2 = extractvalue %text %word.value, 1
  call void @aula_text_retain(ptr %bytes1, i64 %length2)
  %i.value3 = load double, ptr %i, align 8
  %power = call double @aula_power(double 2.000000e+00, double %i.value3)
  %bytes4 = extractvalue %text %word.value, 0
  %length5 = extractvalue %text %word.value, 1
  %text_join_float = call %text @aula_text_join_float(i32 0, ptr %bytes4, i64 %length5, double %power, i32 4)  ; site 0 is texts.sbs:3:49; notation 4 is %.15g
  %old6 = load %text, ptr %word, align 8
  %bytes7 = extractvalue %text %old6, 0
  %length8 = extractvalue %text %old6, 1
  call void @aula_text_release(ptr %bytes7, i64 %length8)
  store %text %text_join_float, ptr %word, align 8
  br label %para.next

para.next:
  %i.value9 = load double, ptr %i, align 8
  %sum = fadd double %i.value9, 1.000000e+00
  store double %sum, ptr %i, align 8
  br label %para.test

para.end:
  ; texts.sbs:4 | Mostrar("{0} {1} {2}", word, word == "248", 7.5 % 2);
  %word.value10 = load %text, ptr %word, align 8
  %bytes11 = extractvalue %text %word.value10, 0
  %length12 = extractvalue %text %word.value10, 1
  call void @aula_text_retain(ptr %bytes11, i64 %length12)
  %old13 = load %text, ptr %argument, align 8
  %bytes14 = extractvalue %text %old13, 0
  %length15 = extractvalue %text %old13, 1
  call void @aula_text_release(ptr %bytes14, i64 %length15)
  store %text %word.value10, ptr %argument, align 8
  %word.value17 = load %text, ptr %word, align 8
  %bytes18 = extractvalue %text %word.value17, 0
  %length19 = extractvalue %text %word.value17, 1
  call void @aula_text_retain(ptr %bytes18, i64 %length19)
  %bytes20 = extractvalue %text %word.value17, 0
  %length21 = extractvalue %text %word.value17, 1
  %text_compare = call i32 @aula_text_compare(ptr %bytes20, i64 %length21, ptr getelementptr inbounds (i64, ptr @text.1, i64 3), i64 3)
  %equal = icmp eq i32 %text_compare, 0
  %byte = zext i1 %equal to i8
  store i8 %byte, ptr %argument16, align 1
  %remainder = call double @aula_remainder(double 7.500000e+00, double 2.000000e+00)
  store double %remainder, ptr %argument22, align 8
  %argument.value = load %text, ptr %argument, align 8
  %bytes23 = extractvalue %text %argument.value, 0
  %length24 = extractvalue %text %argument.value, 1
  call void @aula_text_retain(ptr %bytes23, i64 %length24)
  %argument.value25 = load i8, ptr %argument16, align 1
  %argument.value26 = trunc i8 %argument.value25 to i1
  %argument.value27 = load double, ptr %argument22, align 8
  %bytes28 = extractvalue %text %argument.value, 0
  %length29 = extractvalue %text %argument.value, 1
  call void @aula_print_text(i32 1, ptr %bytes28, i64 %length29)  ; site 1 is texts.sbs:4:3
  call void @aula_print_literal(i32 1, ptr @literal, i64 1)  ; site 1 is texts.sbs:4:3
  %flag = zext i1 %argument.value26 to i32
  call void @aula_print_bool(i32 1, i32 %flag, i32 2)  ; site 1 is texts.sbs:4:3; notation 2 is 1/0
  call void @aula_print_literal(i32 1, ptr @literal, i64 1)  ; site 1 is texts.sbs:4:3
  call void @aula_print_float(i32 1, double %argument.value27, i32 4)  ; site 1 is texts.sbs:4:3; notation 4 is %.15g
  call void @aula_print_literal(i32 1, ptr @literal.2, i64 1)  ; site 1 is texts.sbs:4:3
  br label %return

return:
  %old30 = load %text, ptr %word, align 8
  %bytes31 = extractvalue %text %old30, 0
  %length32 = extractvalue %text %old30, 1
  call void @aula_text_release(ptr %bytes31, i64 %length32)
  %old33 = load %text, ptr %argument, align 8
  %bytes34 = extractvalue %text %old33, 0
  %length35 = extractvalue %text %old33, 1
  call void @aula_text_release(ptr %bytes34, i64 %length35)
  ret void
}

define i32 @main() {
start:
  %start1 = call i32 @aula_start(ptr @aula.program)
  ret i32 %start1
}

; The runtime, which `aula emit runtime` writes
declare void @aula_text_release(ptr, i64) #1  ; (bytes, length) counts one owner less, and frees a string that has none
declare void @aula_text_retain(ptr, i64) #1  ; (bytes, length) counts one more owner of a string
declare double @aula_power(double, double) #2  ; (base, exponent) raises a number to a power
declare %text @aula_text_join_float(i32, ptr, i64, double, i32) #1  ; (site, bytes, length, value, notation) joins a string and a number
declare i32 @aula_text_compare(ptr, i64, ptr, i64) #1  ; (bytes, length, bytes, length) gives -1, 0 or 1 by the order of two strings
declare double @aula_remainder(double, double) #2  ; (dividend, divisor) gives the remainder of two floats
declare void @aula_print_text(i32, ptr, i64) #1  ; (site, bytes, length) prints a string, and releases it
declare void @aula_print_literal(i32, ptr, i64) #1  ; (site, bytes, length) prints a constant text
declare void @aula_print_bool(i32, i32, i32) #1  ; (site, value, notation) prints a boolean
declare void @aula_print_float(i32, double, i32) #1  ; (site, value, notation) prints a float
declare i32 @aula_start(ptr) #3  ; (program) runs the program on a guarded stack, and gives its exit status

; Data
@text = private unnamed_addr constant { [3 x i64], [1 x i8] } zeroinitializer
@text.1 = private unnamed_addr constant { [3 x i64], [4 x i8] } { [3 x i64] zeroinitializer, [4 x i8] c"248\00" }
@literal = private unnamed_addr constant [1 x i8] c" "
@literal.2 = private unnamed_addr constant [1 x i8] c"\0A"
@aula.caller.of.Principal = internal global i32 2
; for each function: where it notes its call, and what a recursive call costs
@aula.functions = private unnamed_addr constant [2 x { ptr, i64 }] [{ ptr, i64 } zeroinitializer, { ptr, i64 } { ptr @aula.caller.of.Principal, i64 0 }]
; for each site: file, line, column, width, source line, subject, its length, its declaration's site, function; texts are offsets into @aula.strings
@aula.sites = private unnamed_addr constant [36 x i32] [i32 0, i32 3, i32 49, i32 1, i32 10, i32 69, i32 0, i32 -1, i32 1, i32 0, i32 4, i32 3, i32 52, i32 70, i32 69, i32 0, i32 -1, i32 1, i32 0, i32 1, i32 1, i32 9, i32 69, i32 69, i32 0, i32 -1, i32 0, i32 0, i32 1, i32 1, i32 9, i32 126, i32 69, i32 0, i32 -1, i32 0]
@aula.strings = private unnamed_addr constant [140 x i8] c"texts.sbs\00  Para (Number i = 1; i <= 3; ++) { word = word + 2 ^ i; }\00\00  Mostrar(\22{0} {1} {2}\22, word, word == \22248\22, 7.5 % 2);\00Principal() {\00"
; what the runtime is told: the entry, the tables above, and the settings
@aula.program = private unnamed_addr constant { ptr, ptr, ptr, ptr, ptr, ptr, i32, i32, i32, i32 } { ptr @program, ptr @aula.sites, ptr @aula.strings, ptr @aula.functions, ptr null, ptr null, i32 69, i32 -1, i32 0, i32 3 }

attributes #0 = { nounwind "inline-max-stacksize"="1024" "probe-stack"="inline-asm" }
attributes #1 = { nounwind memory(argmem: readwrite, inaccessiblemem: readwrite) }
attributes #2 = { nounwind willreturn memory(none) }
attributes #3 = { nounwind }
!llvm.module.flags = !{!0}
!0 = !{i32 2, !"Debug Info Version", i32 3}
