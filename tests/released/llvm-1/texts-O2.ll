source_filename = "texts.sbs"
target datalayout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-n8:16:32:64-S128"
target triple = "x86_64-pc-linux-gnu"
%text = type { ptr, i64 }

define internal noundef i64 @program(i64 %stack.budget) #0 {
variables:
  ; texts.sbs:2 | String word = "";
  tail call void @aula_text_release(ptr null, i64 0)
  ; texts.sbs:3 | Para (Number i = 1; i <= 3; ++) { word = word + 2 ^ i; }
  tail call void @aula_text_retain(ptr nonnull getelementptr inbounds nuw (i8, ptr @text, i64 24), i64 0)
  %power.i = tail call double @aula_power(double 2.000000e+00, double 1.000000e+00)
  %text_join_float.i = tail call %text @aula_text_join_float(i32 0, ptr nonnull getelementptr inbounds nuw (i8, ptr @text, i64 24), i64 0, double %power.i, i32 4)  ; site 0 is texts.sbs:3:49; notation 4 is %.15g
  tail call void @aula_text_release(ptr nonnull getelementptr inbounds nuw (i8, ptr @text, i64 24), i64 0)
  %text_join_float.fca.0.extract.i = extractvalue %text %text_join_float.i, 0
  %text_join_float.fca.1.extract.i = extractvalue %text %text_join_float.i, 1
  tail call void @aula_text_retain(ptr %text_join_float.fca.0.extract.i, i64 %text_join_float.fca.1.extract.i)
  %power.1.i = tail call double @aula_power(double 2.000000e+00, double 2.000000e+00)
  %text_join_float.1.i = tail call %text @aula_text_join_float(i32 0, ptr %text_join_float.fca.0.extract.i, i64 %text_join_float.fca.1.extract.i, double %power.1.i, i32 4)  ; site 0 is texts.sbs:3:49; notation 4 is %.15g
  tail call void @aula_text_release(ptr %text_join_float.fca.0.extract.i, i64 %text_join_float.fca.1.extract.i)
  %text_join_float.fca.0.extract.1.i = extractvalue %text %text_join_float.1.i, 0
  %text_join_float.fca.1.extract.1.i = extractvalue %text %text_join_float.1.i, 1
  tail call void @aula_text_retain(ptr %text_join_float.fca.0.extract.1.i, i64 %text_join_float.fca.1.extract.1.i)
  %power.2.i = tail call double @aula_power(double 2.000000e+00, double 3.000000e+00)
  %text_join_float.2.i = tail call %text @aula_text_join_float(i32 0, ptr %text_join_float.fca.0.extract.1.i, i64 %text_join_float.fca.1.extract.1.i, double %power.2.i, i32 4)  ; site 0 is texts.sbs:3:49; notation 4 is %.15g
  tail call void @aula_text_release(ptr %text_join_float.fca.0.extract.1.i, i64 %text_join_float.fca.1.extract.1.i)
  %text_join_float.fca.0.extract.2.i = extractvalue %text %text_join_float.2.i, 0
  %text_join_float.fca.1.extract.2.i = extractvalue %text %text_join_float.2.i, 1
  ; texts.sbs:4 | Mostrar("{0} {1} {2}", word, word == "248", 7.5 % 2);
  tail call void @aula_text_retain(ptr %text_join_float.fca.0.extract.2.i, i64 %text_join_float.fca.1.extract.2.i)
  tail call void @aula_text_release(ptr null, i64 0)
  tail call void @aula_text_retain(ptr %text_join_float.fca.0.extract.2.i, i64 %text_join_float.fca.1.extract.2.i)
  %text_compare.i = tail call i32 @aula_text_compare(ptr %text_join_float.fca.0.extract.2.i, i64 %text_join_float.fca.1.extract.2.i, ptr nonnull getelementptr inbounds nuw (i8, ptr @text.1, i64 24), i64 3)
  %equal.i = icmp eq i32 %text_compare.i, 0
  %remainder.i = tail call double @aula_remainder(double 7.500000e+00, double 2.000000e+00)
  tail call void @aula_text_retain(ptr %text_join_float.fca.0.extract.2.i, i64 %text_join_float.fca.1.extract.2.i)
  tail call void @aula_print_text(i32 1, ptr %text_join_float.fca.0.extract.2.i, i64 %text_join_float.fca.1.extract.2.i)  ; site 1 is texts.sbs:4:3
  tail call void @aula_print_literal(i32 1, ptr nonnull @literal, i64 1)  ; site 1 is texts.sbs:4:3
  %flag.i = zext i1 %equal.i to i32
  tail call void @aula_print_bool(i32 1, i32 %flag.i, i32 2)  ; site 1 is texts.sbs:4:3; notation 2 is 1/0
  tail call void @aula_print_literal(i32 1, ptr nonnull @literal, i64 1)  ; site 1 is texts.sbs:4:3
  tail call void @aula_print_float(i32 1, double %remainder.i, i32 4)  ; site 1 is texts.sbs:4:3; notation 4 is %.15g
  tail call void @aula_print_literal(i32 1, ptr nonnull @literal.2, i64 1)  ; site 1 is texts.sbs:4:3
  tail call void @aula_text_release(ptr %text_join_float.fca.0.extract.2.i, i64 %text_join_float.fca.1.extract.2.i)
  tail call void @aula_text_release(ptr %text_join_float.fca.0.extract.2.i, i64 %text_join_float.fca.1.extract.2.i)
  ; texts.sbs:1 | Principal() {
  ret i64 0
}

define i32 @main() local_unnamed_addr #3 {
start:
  %start1 = tail call i32 @aula_start(ptr nonnull @aula.program)
  ret i32 %start1
}

; The runtime, which `aula emit runtime` writes
declare void @aula_text_release(ptr, i64) local_unnamed_addr #1  ; (bytes, length) counts one owner less, and frees a string that has none
declare void @aula_text_retain(ptr, i64) local_unnamed_addr #1  ; (bytes, length) counts one more owner of a string
declare double @aula_power(double, double) local_unnamed_addr #2  ; (base, exponent) raises a number to a power
declare %text @aula_text_join_float(i32, ptr, i64, double, i32) local_unnamed_addr #1  ; (site, bytes, length, value, notation) joins a string and a number
declare i32 @aula_text_compare(ptr, i64, ptr, i64) local_unnamed_addr #1  ; (bytes, length, bytes, length) gives -1, 0 or 1 by the order of two strings
declare double @aula_remainder(double, double) local_unnamed_addr #2  ; (dividend, divisor) gives the remainder of two floats
declare void @aula_print_text(i32, ptr, i64) local_unnamed_addr #1  ; (site, bytes, length) prints a string, and releases it
declare void @aula_print_literal(i32, ptr, i64) local_unnamed_addr #1  ; (site, bytes, length) prints a constant text
declare void @aula_print_bool(i32, i32, i32) local_unnamed_addr #1  ; (site, value, notation) prints a boolean
declare void @aula_print_float(i32, double, i32) local_unnamed_addr #1  ; (site, value, notation) prints a float
declare i32 @aula_start(ptr) local_unnamed_addr #3  ; (program) runs the program on a guarded stack, and gives its exit status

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

attributes #0 = { nounwind memory(readwrite, target_mem0: none, target_mem1: none) "inline-max-stacksize"="1024" "probe-stack"="inline-asm" }
attributes #1 = { nounwind memory(argmem: readwrite, inaccessiblemem: readwrite) }
attributes #2 = { mustprogress nofree nosync nounwind willreturn memory(none) }
attributes #3 = { nounwind }
!llvm.module.flags = !{!0}
!0 = !{i32 2, !"Debug Info Version", i32 3}
