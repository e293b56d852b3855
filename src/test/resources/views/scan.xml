<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE nmaprun>
<!-- Made up. The addresses are those reserved for documentation. -->
<nmaprun scanner="nmap" args="nmap -A -oX scan.xml 192.0.2.0/28" start="1700000000" startstr="Tue Nov 14 22:13:20 2023" version="7.93" xmloutputversion="1.05">
<scaninfo type="syn" protocol="tcp" numservices="1000" services="1-1000"/>
<verbose level="1"/>
<debugging level="0"/>
<prescript><script id="targets-list" output="Three hosts &amp; no more"/></prescript>
<host starttime="1700000001" endtime="1700000020">
<status state="up" reason="echo-reply" reason_ttl="63"/>
<address addr="192.0.2.10" addrtype="ipv4"/>
<address addr="00:00:5E:00:53:01" addrtype="mac" vendor="Müller &amp; Söhne"/>
<hostnames><hostname name="shop.example.org" type="user"/><hostname name="ten.example.org" type="PTR"/></hostnames>
<ports>
<extraports state="closed" count="996"><extrareasons reason="resets" count="996"/></extraports>
<port protocol="tcp" portid="22"><state state="open" reason="syn-ack" reason_ttl="63"/><service name="ssh" product="OpenSSH" version="9.2p1" extrainfo="protocol 2.0" method="probed" conf="10"/></port>
<port protocol="tcp" portid="80"><state state="open" reason="syn-ack" reason_ttl="63"/><service name="http" product="Apache Tomcat" method="probed" conf="10"/><script id="http-title" output="&#10;  Orders &lt;2001&gt;"/></port>
<port protocol="tcp" portid="139"><state state="filtered" reason="no-response" reason_ttl="0"/><service name="netbios-ssn" method="table" conf="3"/></port>
<port protocol="tcp" portid="443"><state state="closed" reason="reset" reason_ttl="63" reason_ip="192.0.2.1"/><service name="https" method="table" conf="3"/></port>
</ports>
<os>
<portused state="open" proto="tcp" portid="22"/>
<osmatch name="Linux 5.0 - 5.14" accuracy="98" line="67000"><osclass type="general purpose" vendor="Linux" osfamily="Linux" osgen="5.X" accuracy="98"/></osmatch>
<osfingerprint fingerprint="OS:SCAN(V=7.93%E=4)&#10;OS:SEQ(SP=105)"/>
</os>
<uptime seconds="2500000" lastboot="Mon Oct 16 23:46:40 2023"/>
<distance value="2"/>
<tcpsequence index="261" difficulty="Good luck!" values="1A,2B"/>
<ipidsequence class="All zeros" values="0,0"/>
<hostscript><script id="clock-skew" output="0s"/></hostscript>
<trace port="80" proto="tcp"><hop ttl="1" ipaddr="192.0.2.1" rtt="0.40" host="gate.example.org"/><hop ttl="2" ipaddr="192.0.2.10" rtt="1.10"/></trace>
<times srtt="1100" rttvar="300" to="100000"/>
</host>
<host><status state="down" reason="no-response" reason_ttl="0"/><address addr="192.0.2.9" addrtype="ipv4"/></host>
<host>
<status state="up" reason="arp-response" reason_ttl="0"/>
<address addr="192.0.2.2" addrtype="ipv4"/>
<hostnames/>
<ports><port protocol="udp" portid="53"><state state="open|filtered" reason="no-response" reason_ttl="0"/><service name="domain" method="table" conf="3"/></port></ports>
</host>
<postscript><script id="reverse-index" output="22/tcp: 192.0.2.10"/></postscript>
<runstats><finished time="1700000021" timestr="Tue Nov 14 22:13:41 2023" summary="Nmap done: 3 IP addresses (2 hosts up) scanned in 21.00 seconds" elapsed="21.00" exit="success"/><hosts up="2" down="1" total="3"/></runstats>
</nmaprun>
