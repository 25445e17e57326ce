(** Monotone functions between their limits, and the inequalities of Cauchy-Schwarz and Jensen. *)

From Pseudostable Require Export Convergence.

Lemma squeeze_to_infinity {T} {F : motion T} (bound f : T -> R) (up : bool) :
  eventually F (fun u => has Nonnegative (if up then f u - bound u else bound u - f u)) ->
  tends F bound (infinite up) -> tends F f (infinite up).
Proof.
  intros H L P. destruct up; intros [M K]; unfold filtermap;
    [assert (N := L (Rlt M) (ex_intro _ M (fun _ X => X)))|assert (N := L (Rgt M) (ex_intro _ M (fun _ X => X)))];
    apply (whence _ (both H N)); intros u [A%order_has B]; apply K; simpl in A; lra.
Qed.

Lemma limit_at_least {T} {F : motion T} {f} {v : R} c : tends F f v -> eventually F (fun u => c <= f u) -> c <= v.
Proof.
  intros L H. apply Rnot_lt_le. intros O.
  destruct (somewhere (both H (tends_close (c - v) L ltac:(lra)))) as [u U]. split_Rabs; lra.
Qed.

Lemma beyond {a b x} : inside a b x ->
  eventually (from_above a) (fun y => inside a b y /\ y < x) /\
  eventually (from_below b) (fun y => inside a b y /\ x < y).
Proof.
  intros [A B]. destruct (ends_in_order (Rbar_lt_trans _ _ _ A B)) as [m [Low High]]. split.
  - apply (whence _ (both Low (tends_above a _ (open_Rbar_lt' a x A)))). tauto.
  - apply (whence _ (both High (tends_below b _ (open_Rbar_gt' b x B)))). tauto.
Qed.

Lemma rise_inside {s f a b x y} : (forall z, inside a b z -> differentiable f z /\ has s (Derive f z)) ->
  inside a b x -> inside a b y -> x < y -> has s (f y - f x).
Proof.
  intros H X Y L. apply (mean_value (w := Positive) f x y); [now apply has_gap|easy|..]; intros z Z.
  - apply H, (inside_between X Y Z).
  - apply H, (inside_between X Y). destruct Z. simpl in *. ranges.
Qed.

Theorem monotone {s} f a b {A B : R} : Rbar_lt a b -> tends (from_above a) f A -> tends (from_below b) f B ->
  (forall x, inside a b x -> differentiable f x /\ has s (Derive f x)) -> among Nonzero s = false ->
  has s (B - A).
Proof.
  intros [m [Low High]]%ends_in_order LA LB H W.
  destruct (somewhere Low) as [x [X Xm]], (somewhere High) as [y [Y Ym]].
  pose proof (fun p q P Q L => order_has (@rise_inside s f a b p q H P Q L)) as O.
  assert (forall c, (forall p q, inside a b p -> inside a b q -> p < q -> 0 <= c * (f q - f p)) ->
    c * (f y - f x) <= c * (B - A)) as K.
  { intros c P. enough (- c * f x <= - c * A /\ c * f y <= c * B) by lra. split.
    - apply (limit_at_least _ (tends_mul (tends_const _ (- c)) LA)), (whence _ (proj1 (beyond X))).
      intros z [Z L]. specialize (P z x Z X L). lra.
    - apply (limit_at_least _ (tends_mul (tends_const _ c) LB)), (whence _ (proj2 (beyond Y))).
      intros z [Z L]. specialize (P y z Y Z L). lra. }
  pose proof (O x y X Y ltac:(lra)). pose proof (K 1) as Up. pose proof (K (-1)) as Down. clear K.
  apply has_order. destruct s as [[] [] []]; try discriminate; simpl in *;
    try specialize (Up ltac:(intros p q P Q L; specialize (O p q P Q L); lra));
    try specialize (Down ltac:(intros p q P Q L; specialize (O p q P Q L); lra)); lra.
Qed.

(** What these inequalities need of an integral, be it proper or not. *)
Record summation (sums : (R -> R) -> R -> Prop) (a b : Rbar) : Prop := {
  sums_add : forall {f g v w}, sums f v -> sums g w -> sums (fun x => f x + g x) (v + w);
  sums_scale : forall {f v} c, sums f v -> sums (fun x => c * f x) (c * v);
  sums_part : forall {f v}, sums f v -> (forall x, inside a b x -> continuous f x /\ 0 <= f x) ->
    0 <= v /\ forall x y, inside a b x -> inside a b y -> Integral f x y <= v;
  sums_order : forall {f v}, sums f v -> (forall x, inside a b x -> continuous f x /\ f x <= 0) -> v <= 0 }.
Arguments sums_add {sums a b} _ {f g v w}.
Arguments sums_scale {sums a b} _ {f v}.
Arguments sums_part {sums a b} _ {f v}.
Arguments sums_order {sums a b} _ {f v}.

Lemma over_open a b : Rbar_lt a b -> summation (fun f => converges_to f a b) a b.
Proof.
  intros L. assert (forall s f v, converges_to f a b v -> (forall x, inside a b x -> continuous f x /\ holds s (f x) 0) ->
    among Nonzero s = false -> holds s v 0) as S.
  { intros s f v H P W. rewrite <- (improper_is H). apply order_has, improper_sign; auto; [now exists v|].
    intros x [C X%has_order]%P. now split. }
  split; [intros; now apply converges_add|intros; now apply converges_scale|..]; intros f v H P.
  - split; [|intros x y; now apply part_of_whole]. apply Rge_le, (S Nonnegative f v H); auto.
    intros x [C X]%P. split; [auto|simpl; lra].
  - now apply (S Nonpositive f v H).
Qed.

Lemma over_closed (a b : R) : a <= b -> summation (fun f => integrates f a b) a b.
Proof.
  intros L. split; [intros; now apply integrates_add|intros; now apply integrates_scale|..]; intros f v H P.
  - assert (forall x y, a <= x <= b -> a <= y <= b -> integrates f x y (Integral f x y)) as I.
    { assert (forall x, a <= x <= b -> integrates f a x (Integral f a x)) as I.
      { intros x X. apply integrates_itself, (ex_RInt_Chasles_1 f a x b X). now exists v. }
      intros x y X%I Y%I. apply integrates_itself. eexists. exact (integrates_on (integrates_back X) Y). }
    assert (forall x y, a <= x -> x <= y -> y <= b -> 0 <= Integral f x y) as N.
    { intros x y X O Y. apply (is_RInt_ge_0 f x y); [auto|apply I; lra|]. intros z Z. apply P. split; simpl; lra. }
    rewrite <- (integral_is H). split; [apply N; lra|]. intros x y [X1 X2] [Y1 Y2]. simpl in *.
    pose proof (integral_is (integrates_on (integrates_on (I a x ltac:(lra) ltac:(lra))
      (I x y ltac:(lra) ltac:(lra))) (I y b ltac:(lra) ltac:(lra)))).
    pose proof (N a x). pose proof (N y b). lra.
  - enough (0 <= -1 * v) by lra. apply (is_RInt_ge_0 _ a b _ L (integrates_scale (-1) H)).
    intros x X. destruct (P x X). lra.
Qed.

Lemma continuous_sum {f g : R -> R} {x} c : continuous f x -> continuous g x -> continuous (fun y => f y + c * g y) x.
Proof. intros F G. exact (tends_add (F := around x) F (tends_mul (tends_const (around x) c) G)). Qed.
Lemma continuous_times {f : R -> R} {x} c : continuous f x -> continuous (fun y => c * f y) x.
Proof. exact (tends_mul (tends_const (around x) c)). Qed.

Section Means.
Context {sums : (R -> R) -> R -> Prop} {a b : Rbar} (S : summation sums a b).

Lemma combination {f g h u v w} c d e : sums f u -> sums g v -> sums h w ->
  (forall x, inside a b x -> (continuous f x /\ continuous g x /\ continuous h x) /\ 0 <= c * f x + d * g x + e * h x) ->
  0 <= c * u + d * v + e * w.
Proof.
  intros F G H P. apply (sums_part S (sums_add S (sums_add S (sums_scale S c F) (sums_scale S d G)) (sums_scale S e H))).
  intros x [[A [B C]] N]%P. split; auto. exact (continuous_sum e (continuous_sum d (continuous_times c A) B) C).
Qed.

Theorem cauchy_schwarz m p q {M P Q} : sums m M -> sums p P -> sums q Q ->
  (forall x, inside a b x -> (continuous m x /\ continuous p x /\ continuous q x) /\
    p x >= 0 /\ q x >= 0 /\ m x ^ 2 <= p x * q x) -> M ^ 2 <= P * Q.
Proof.
  intros HM HP HQ H.
  assert (forall s t, 0 <= 2 * s * t * M + s ^ 2 * P + t ^ 2 * Q) as K.
  { intros s t. apply (combination _ _ _ HM HP HQ). intros x [C [A [B D]]]%H. split; auto.
    destruct A as [A|A].
    - apply Rmult_le_reg_l with (p x); auto. pose proof (pow2_ge_0 (s * p x + t * m x)). pose proof (pow2_ge_0 t). nra.
    - rewrite A in *. replace (m x) with 0 by nra. pose proof (pow2_ge_0 t). nra. }
  destruct (K 1 0) as [A|A].
  - pose proof (K (- M) P). assert (0 < P) by lra. nra.
  - assert (P = 0) as -> by lra. pose proof (K 0 1). destruct (Req_dec M 0) as [->|N]; [lra|].
    specialize (K (- (Q + 1) / (2 * M)) 1). replace (2 * (- (Q + 1) / (2 * M)) * 1 * M) with (- (Q + 1)) in K by now field. lra.
Qed.

Lemma positive_somewhere {f v} y : sums f v -> (forall x, inside a b x -> continuous f x /\ 0 <= f x) ->
  inside a b y -> 0 < f y -> 0 < v.
Proof.
  intros F H Y P.
  destruct (both (around_inside Y) (tends_close (F := around y) _ (proj1 (H y Y)) P)) as [[d D] N].
  assert (forall z, y <= z <= y + d / 2 -> inside a b z /\ 0 < f z) as K.
  { intros z Z. destruct (N z) as [I C]; [change (Rabs (z - y) < d)|split; [exact I|]]; split_Rabs; lra. }
  apply Rlt_le_trans with (Integral f y (y + d / 2)); [|apply (sums_part S F H); apply K; lra].
  apply RInt_gt_0; [lra|intros; apply K; lra|intros; now apply H, K].
Qed.

Section Jensen.
Context (w u : R -> R) {W U : R} (mean : R) (low high : Rbar).
Hypotheses (HW : sums w W) (HU : sums (fun x => w x * u x) U) (Total : W > 0) (Mean : mean * W = U).
Hypothesis Each : forall x, inside a b x -> continuous w x /\ continuous u x /\ w x >= 0 /\ inside low high (u x).

Lemma mean_beyond c e : (forall x, inside a b x -> 0 < c * u x + e) -> 0 < c * mean + e.
Proof.
  intros P. assert (exists y, inside a b y /\ 0 < w y) as [y [Y Wy]].
  { apply Classical_Prop.NNPP. intros N. enough (W <= 0) by lra. apply (sums_order S HW).
    intros x X. split; [now apply Each|]. apply Rnot_lt_le. intros O. apply N. now exists x. }
  enough (0 < c * U + e * W) by (subst U; nra).
  apply (positive_somewhere y (sums_add S (sums_scale S c HU) (sums_scale S e HW))); auto.
  - intros x X. destruct (Each x X) as [Cw [Cu [N _]]]. specialize (P x X). split; [|nra].
    exact (continuous_sum e (continuous_times c (tends_mul (F := around x) Cw Cu)) Cw).
  - specialize (P y Y). nra.
Qed.

Theorem mean_inside : inside low high mean.
Proof.
  pose proof (fun x X => proj2 (proj2 (proj2 (Each x X)))) as I. pose proof mean_beyond as B. clear Each. split.
  - destruct low as [e| |]; simpl; auto; [specialize (B 1 (- e))|specialize (B 0 0)];
      lapply B; try lra; intros x [X _]%I; simpl in X; lra.
  - destruct high as [e| |]; simpl; auto; [specialize (B (-1) e)|specialize (B 0 0)];
      lapply B; try lra; intros x [_ X]%I; simpl in X; lra.
Qed.

Theorem jensen (f df : R -> R) (up : bool) {V} : sums (fun x => w x * f (u x)) V ->
  (forall z, inside low high z -> derives f z (df z) /\ differentiable df z /\
    has (if up then Nonnegative else Nonpositive) (Derive df z)) ->
  has (if up then Nonnegative else Nonpositive) (V - f mean * W).
Proof.
  intros HV H. set (c := if up then 1 else -1). pose proof mean_inside as M.
  assert (forall y z, inside low high y -> inside low high z -> y < z -> 0 <= c * (df z - df y)) as Rise.
  { intros y z Y Z L. pose proof (order_has (rise_inside (fun x X => proj2 (H x X)) Y Z L)).
    unfold c. destruct up; simpl in *; lra. }
  assert (forall y z, inside low high y -> inside low high z -> y < z ->
    exists p, inside low high p /\ y < p < z /\ f z - f y = df p * (z - y)) as Slope.
  { intros y z Y Z L. destruct (@mean_slope f y z L) as [p [P E]].
    - intros p P. exact (derives_differentiable (proj1 (H p (inside_between Y Z P)))).
    - assert (inside low high p) as I by (apply (inside_between Y Z); ranges).
      exists p. now rewrite <- (derivative_is (proj1 (H p I))). }
  assert (forall z, inside low high z -> 0 <= c * (f z - f mean - df mean * (z - mean))) as Tangent.
  { intros z Z. destruct (Rtotal_order z mean) as [L|[->|L]]; [|lra|].
    - destruct (Slope z mean Z M L) as [p [I [P E]]]. specialize (Rise p mean I M ltac:(lra)).
      replace (f z) with (f mean - df p * (mean - z)) by lra. nra.
    - destruct (Slope mean z M Z L) as [p [I [P ->]]]. specialize (Rise mean p M I ltac:(lra)). nra. }
  assert (0 <= c * V + - c * df mean * U + c * (df mean * mean - f mean) * W) as K.
  { apply (combination _ _ _ HV HU HW). intros x [Cw [Cu [N I]]]%Each. split; [repeat split; auto|].
    - exact (tends_mul (F := around x) Cw (tends_apply (F := around x) f Cu (derives_continuous (proj1 (H _ I))))).
    - exact (tends_mul (F := around x) Cw Cu).
    - specialize (Tangent _ I). nra. }
  rewrite <- Mean in K. apply has_order. unfold c in K. destruct up; simpl; lra.
Qed.
End Jensen.
End Means.
