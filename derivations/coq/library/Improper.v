(** Integrals over an open range: their algebra, their tails and their signs. *)

From Coq Require Import ClassicalEpsilon.
From Pseudostable Require Export Theorems.

Lemma improper_is {f a b v} : converges_to f a b v -> Improper f a b = v.
Proof.
  intros H. assert (converges_to f a b (Improper f a b)) as K by (unfold Improper; apply epsilon_spec; now exists v).
  now rewrite <- (is_RInt_gen_unique f _ H), <- (is_RInt_gen_unique f _ K).
Qed.

Theorem by_primitive (F f : R -> R) a b {A B : R} : Rbar_lt a b ->
  (forall x, inside a b x -> derives F x (f x) /\ continuous f x) ->
  tends (from_above a) F A -> tends (from_below b) F B -> converges_to f a b (B - A).
Proof.
  intros [m [Low High]]%ends_in_order H LA LB P [e E].
  assert (0 < e / 2) as E2 by (destruct e; simpl; lra).
  apply (Filter_prod _ _ _ _ _ (both Low (tends_close _ LA E2)) (both High (tends_close _ LB E2))).
  intros x y [[X _] Nx] [[Y _] Ny]. exists (F y - F x). split.
  - apply (is_RInt_derive F f); intros z Z; apply H, (inside_between X Y Z).
  - apply E. change (Rabs (F y - F x - (B - A)) < e). split_Rabs; lra.
Qed.

Lemma converges_itself {f a b} : converges f a b -> converges_to f a b (Improper f a b).
Proof. intros [v H]. now rewrite (improper_is H). Qed.
Lemma converges_add {f g a b v w} :
  converges_to f a b v -> converges_to g a b w -> converges_to (fun x => f x + g x) a b (v + w).
Proof. apply (is_RInt_gen_plus f g). Qed.
Lemma converges_scale {f a b v} c : converges_to f a b v -> converges_to (fun x => c * f x) a b (c * v).
Proof. apply (is_RInt_gen_scal f). Qed.
Lemma converges_nothing a b : converges_to (fun _ => 0) a b 0.
Proof.
  intros P H%locally_singleton. unfold filtermapi. apply filter_forall. intros [x y]. exists 0. split; auto.
  exact (eq_ind _ (is_RInt (fun _ => 0) x y) (is_RInt_const x y 0) 0 (Rmult_0_r (y - x))).
Qed.
Lemma converges_ext {g a b v} f : Rbar_lt a b ->
  (forall x, inside a b x -> f x = g x) -> converges_to g a b v -> converges_to f a b v.
Proof.
  intros [m [Low High]]%ends_in_order E. apply (is_RInt_gen_ext g f).
  apply (Filter_prod _ _ _ _ _ Low High). intros x y [X _] [Y _] z Z. symmetry.
  apply E, (inside_between X Y). unfold between. simpl in Z. lra.
Qed.

Lemma converges_close {f a b v} e : converges_to f a b v -> 0 < e -> exists Q S,
  eventually (from_above a) Q /\ eventually (from_below b) S /\
  forall x y, Q x -> S y -> Rabs (Integral f x y - v) < e.
Proof.
  intros H E. destruct (H _ (locally_ball v (mkposreal e E))) as [Q S HQ HS K].
  exists Q, S. repeat split; auto. intros x y X Y. destruct (K x y X Y) as [w [W B]].
  now rewrite (integral_is (W : integrates f x y w)).
Qed.

Lemma converges_from {f} {a v : R} (x : R) : continuous_everywhere f ->
  converges_to f a p_infty v -> converges_to f x p_infty (v - Integral f a x).
Proof.
  intros C H.
  assert (forall p q, integrates f p q (Integral f p q)) as I.
  { intros. apply integrates_itself, continuous_integrable. intros y _. apply C. }
  assert (forall y, derives (Integral f a) y (f y)) as D.
  { intros y. apply (is_derive_RInt f _ a); [apply filter_forall, I|apply C]. }
  assert (forall p : R, tends (from_above p) (Integral f a) (Integral f a p)) as Start.
  { intros p. exact (tends_apply _ (tends_above p) (derives_continuous (D p))). }
  apply (by_primitive (Integral f a)); [easy|now split|apply Start|].
  apply close_tends. intros e E. assert (0 < e / 2) as E2 by lra.
  destruct (converges_close _ H E2) as [Q [S [HQ [HS K]]]].
  destruct (somewhere (both HQ (tends_close _ (Start a) E2))) as [p [P N]].
  apply (whence _ HS). intros y Y. specialize (K p y P Y).
  rewrite (integral_is (integrates_nothing f a)) in N.
  rewrite (integral_is (integrates_on (I a p) (I p y))). split_Rabs; lra.
Qed.

Lemma part_of_whole {f a b v} x y : converges_to f a b v ->
  (forall z, inside a b z -> continuous f z /\ 0 <= f z) ->
  inside a b x -> inside a b y -> Integral f x y <= v.
Proof.
  intros H P X Y. apply Rnot_lt_le. intros O.
  assert (forall p q, inside a b p -> inside a b q -> integrates f p q (Integral f p q)) as I.
  { intros p q A B. apply integrates_itself, continuous_integrable. intros z Z. apply P, (inside_between A B Z). }
  assert (forall p q, inside a b p -> inside a b q -> p <= q -> 0 <= Integral f p q) as N.
  { intros p q A B L. apply RInt_ge_0; [auto|eexists; now apply I|].
    intros z Z. apply P, (inside_between A B). ranges. }
  destruct (converges_close (Integral f x y - v) H ltac:(lra)) as [Q [S [HQ [HS K]]]].
  destruct (ends_in_order (Rbar_lt_trans _ _ _ (proj1 X) (proj2 X))) as [m [Low High]].
  destruct (somewhere (both HQ (both Low (tends_above a _ (open_Rbar_lt' a x (proj1 X)))))) as [p [Qp [[A _] Px]]].
  destruct (somewhere (both HS (both High (tends_below b _ (open_Rbar_gt' b y (proj2 Y)))))) as [q [Sq [[B _] Yq]]].
  specialize (K p q Qp Sq). simpl in Px, Yq.
  rewrite (integral_is (integrates_on (integrates_on (I p x A X) (I x y X Y)) (I y q Y B))) in K.
  pose proof (N p x A X ltac:(lra)). pose proof (N y q Y B ltac:(lra)). split_Rabs; lra.
Qed.

Theorem improper_sign {s} f a b : Rbar_lt a b -> converges f a b ->
  (forall x, inside a b x -> continuous f x /\ has s (f x)) -> among Nonzero s = false ->
  has s (Improper f a b).
Proof.
  intros [m [Low High]]%ends_in_order C%converges_itself H W.
  destruct (somewhere Low) as [x [X Xm]], (somewhere High) as [y [Y Ym]].
  assert (has s (Integral f x y)) as Part%order_has.
  { apply integral_sign_upwards; [intros z Z|lra|intros z Z|auto]; apply H, (inside_between X Y); ranges. }
  assert (forall c, (forall z, inside a b z -> 0 <= c * f z) -> c * Integral f x y <= c * Improper f a b) as K.
  { intros c P. rewrite <- (integral_is (integrates_scale c (integrates_itself (continuous_integrable
      (fun z Z => proj1 (H z (inside_between X Y Z))))))).
    apply (part_of_whole x y (converges_scale c C)); auto. intros z Z. split; auto.
    exact (tends_mul (tends_const (around z) c) (proj1 (H z Z))). }
  pose proof (fun z Z => order_has (proj2 (H z Z))) as O. pose proof (K 1) as Up. pose proof (K (-1)) as Down.
  apply has_order. destruct s as [[] [] []]; try discriminate; simpl in *;
    try specialize (Up ltac:(intros z Z%O; lra)); try specialize (Down ltac:(intros z Z%O; lra)); lra.
Qed.
