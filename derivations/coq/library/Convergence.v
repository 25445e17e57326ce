(** When an improper integral converges: Cauchy's criterion, and comparison at each end. *)

From Pseudostable Require Export Improper.

(** Close to an end, every piece of the integral is small. *)
Definition settles (F : motion R) (f : R -> R) : Prop := forall e, 0 < e -> exists P,
  eventually F P /\ forall x y, P x -> P y -> exists v, integrates f x y v /\ Rabs v < e.

Lemma stays_inside {a b} : Rbar_lt a b ->
  eventually (from_above a) (inside a b) /\ eventually (from_below b) (inside a b).
Proof. intros [m [Low High]]%ends_in_order. split; [apply (whence _ Low)|apply (whence _ High)]; tauto. Qed.

Lemma around_inside {a b x} : inside a b x -> eventually (around x) (inside a b).
Proof. intros [A B]. exact (both (F := around x) (open_Rbar_gt a x A) (open_Rbar_lt b x B)). Qed.

Lemma integrates_inside {f a b x y} : (forall z, inside a b z -> continuous f z) ->
  inside a b x -> inside a b y -> integrates f x y (Integral f x y).
Proof. intros C X Y. apply integrates_itself, continuous_integrable. intros z Z. apply C, (inside_between X Y Z). Qed.

Theorem settled f a b : Rbar_lt a b -> (forall x, inside a b x -> continuous f x) ->
  settles (from_above a) f -> settles (from_below b) f -> converges f a b.
Proof.
  intros [m [Low High]]%ends_in_order C A B.
  destruct (proj1 (filterlim_locally_cauchy (U := R_CompleteSpace)
    (F := filter_prod (eventually (from_above a)) (eventually (from_below b)))
    (fun z => Integral f (fst z) (snd z)))) as [v V].
  - intros [e E]. destruct (A (e / 2)) as [P [HP SP]], (B (e / 2)) as [Q [HQ SQ]]; try lra.
    exists (fun z => (P (fst z) /\ inside a b (fst z)) /\ Q (snd z) /\ inside a b (snd z)). split.
    + apply (Filter_prod _ _ _ _ _ (both HP Low) (both HQ High)). simpl. tauto.
    + intros [x y] [x' y'] [[Px X] [Qy Y]] [[Px' _] [Qy' _]].
      change (Rabs (Integral f x' y' - Integral f x y) < e).
      destruct (SP x' x Px' Px) as [u [U Su]], (SQ y y' Qy Qy') as [w [W Sw]].
      rewrite (integral_is (integrates_on (integrates_on U (integrates_inside C X Y)) W)). simpl. split_Rabs; lra.
  - exists v. intros P [Q S HQ HS K]%V. apply (Filter_prod _ _ _ _ _ (both HQ Low) (both HS High)).
    intros x y [Qx [X _]] [Sy [Y _]]. exists (Integral f x y).
    split; [exact (integrates_inside C X Y)|exact (K x y Qx Sy)].
Qed.

Lemma settles_both {f a b} : converges f a b -> settles (from_above a) f /\ settles (from_below b) f.
Proof.
  intros [v H]. split; intros e E; assert (0 < e / 2) as E2 by lra;
    destruct (H _ (locally_ball v (mkposreal _ E2))) as [Q S HQ HS K].
  - destruct (somewhere HS) as [m M]. exists Q. split; auto. intros x y X Y.
    destruct (K x m X M) as [u [U Su]], (K y m Y M) as [w [W Sw]].
    exists (u + - w). split; [exact (integrates_on U (integrates_back W))|].
    change (Rabs (u - v) < e / 2) in Su. change (Rabs (w - v) < e / 2) in Sw. split_Rabs; lra.
  - destruct (somewhere HQ) as [m M]. exists S. split; auto. intros x y X Y.
    destruct (K m x M X) as [u [U Su]], (K m y M Y) as [w [W Sw]].
    exists (- u + w). split; [exact (integrates_on (integrates_back U) W)|].
    change (Rabs (u - v) < e / 2) in Su. change (Rabs (w - v) < e / 2) in Sw. split_Rabs; lra.
Qed.

Lemma no_larger {f g x y u v} : integrates f x y u -> integrates g x y v ->
  (forall z, between x y z -> Rabs (f z) <= g z) -> Rabs u <= Rabs v.
Proof.
  intros U V H. destruct (Rle_dec x y) as [L|L].
  - assert (Rabs u <= v) by (apply (norm_RInt_le f g x y); auto; intros; apply H; ranges).
    pose proof (Rle_abs v). lra.
  - assert (Rabs (- u) <= - v) as K.
    { apply (norm_RInt_le f g y x); [lra|intros; apply H; ranges|now apply integrates_back..]. }
    clear H. split_Rabs; lra.
Qed.

Lemma settles_under {F g} f c : one_sided F -> settles F g ->
  eventually F (fun x => continuous f x /\ Rabs (f x) <= c * g x) -> settles F f.
Proof.
  intros Side G [Q [HQ H]]%Side e E. pose proof (Rabs_pos c).
  destruct (G (e / (Rabs c + 1))) as [P [HP S]]; [apply Rdiv_lt_0_compat; lra|].
  exists (fun x => P x /\ Q x). split; [now apply both|]. intros x y [Px Qx] [Py Qy].
  destruct (S x y Px Py) as [v [V Small%Rlt_div_r]]; [|lra].
  assert (integrates f x y (Integral f x y)) as I.
  { apply integrates_itself, continuous_integrable. intros z Z. now apply (H x y). }
  exists (Integral f x y). split; auto.
  pose proof (no_larger I (integrates_scale c V) (fun z Z => proj2 (H x y z Qx Qy Z))) as K.
  rewrite Rabs_mult in K. pose proof (Rabs_pos v). lra.
Qed.

Definition bounded_by (f g : R -> R) x := continuous f x /\ has Nonnegative (g x - f x) /\ has Nonnegative (g x + f x).

Lemma settles_by_bound {F} f g : one_sided F -> settles F g -> eventually F (bounded_by f g) -> settles F f.
Proof.
  intros Side G H. apply (settles_under f 1 Side G), (whence _ H).
  intros x [C [A%order_has B%order_has]]. simpl in *. split; [auto|split_Rabs; lra].
Qed.

Lemma settles_by_ratio {F} f g (q : R -> R) up {v : R} : one_sided F -> settles F g -> tends F q v ->
  eventually F (fun x => continuous f x /\ f x = q x * g x /\ has (if up : bool then Nonnegative else Nonpositive) (g x)) ->
  settles F f.
Proof.
  intros Side G Q H. apply (settles_under f ((if up then 1 else -1) * (Rabs v + 1)) Side G).
  apply (whence _ (both H (tends_close 1 Q Rlt_0_1))). intros x [[C [-> S%order_has]] N]. split; auto.
  assert (Rabs (q x) <= Rabs v + 1) as B by (clear - N; split_Rabs; lra). rewrite Rabs_mult.
  destruct up; simpl in S; [rewrite (Rabs_pos_eq (g x))|rewrite (Rabs_left1 (g x))]; nra.
Qed.

Lemma settles_by_primitive {F} G g {v : R} : one_sided F -> tends F G v ->
  eventually F (fun x => derives G x (g x) /\ continuous g x) -> settles F g.
Proof.
  intros Side L [Q [HQ H]]%Side e E. assert (0 < e / 2) as E2 by lra.
  eexists. split; [exact (both HQ (tends_close _ L E2))|]. intros x y [X Nx] [Y Ny].
  exists (G y - G x). split; [|split_Rabs; lra]. apply (is_RInt_derive G g); intros z Z; now apply (H x y).
Qed.

Theorem comparison f g a b : Rbar_lt a b -> converges g a b ->
  (forall x, inside a b x -> bounded_by f g x) -> converges f a b.
Proof.
  intros L [A B]%settles_both H. destruct (ends_in_order L) as [m [Low High]].
  apply settled; [auto|now intros x []%H|..].
  - apply (settles_by_bound f g (above_one_sided a) A), (whence _ Low). intros x [X _]. auto.
  - apply (settles_by_bound f g (below_one_sided b) B), (whence _ High). intros x [X _]. auto.
Qed.
